name: demo
tools:
  fields:
    input:
      tags: array
      level: { type: integer, enum: [1, 2] }
      "filter[name]": string
    returns: "{{@root}}"
  either:
    inputSchema: { type: object, oneOf: [{ required: [a] }, { required: [b] }] }
    returns: a
  bare:
    inputSchema: { type: object }
    returns: a
