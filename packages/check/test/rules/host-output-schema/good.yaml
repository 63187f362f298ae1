name: demo
tools:
  fields: { output: { items: array }, returns: { items: [] } }
  whole: { outputSchema: { type: object }, returns: {} }
