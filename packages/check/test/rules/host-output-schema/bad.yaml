name: demo
tools:
  old:
    outputSchema: { $schema: "http://json-schema.org/draft-07/schema#", type: object }
    returns: {}
