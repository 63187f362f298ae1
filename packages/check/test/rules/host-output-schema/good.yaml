name: demo
tools:
  fields: { output: { items: array }, returns: { items: [] } }
  whole: { outputSchema: { type: object }, returns: {} }
  # Older clients, which need an object, get these wrapped in one.
  list: { outputSchema: { type: array }, returns: [] }
  untyped: { outputSchema: { properties: { a: { type: string } } }, returns: {} }
