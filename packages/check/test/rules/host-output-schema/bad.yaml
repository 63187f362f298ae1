name: demo
tools:
  list: { outputSchema: { type: array }, returns: [] }
  old:
    outputSchema: { $schema: "http://json-schema.org/draft-07/schema#", type: object }
    returns: {}
