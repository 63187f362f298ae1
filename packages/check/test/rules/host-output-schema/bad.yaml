name: demo
tools:
  old:
    outputSchema: { $schema: "http://json-schema.org/draft-07/schema#", type: object }
    returns: {}
  pair:
    output: { pair: { type: array, prefixItems: [{ type: number }], items: false } }
    returns: { pair: [1] }
  anything:
    outputSchema: { type: object, properties: { value: true } }
    returns: {}
