name: x
tools:
  a:
    input:
      flag: { type: boolean, default: no }
      list: { type: array, items: string }
      nested: { type: object, properties: { k: { type: [string, null], optional: true } } }
      ref: { $ref: "#/$defs/absent" }
      city: { complete: { returns: [x] } }
    returns: x
  b: { inputSchema: { properties: {} }, returns: x }
resources:
  a: { uri: "x://{id}", input: { di: string }, returns: x }
  b: { uri: "x://{id}", returns: x }
  c: { uri: "x://fixed", returns: x, list: { returns: [] }, poll: 1s }
  d: { uri: "no-scheme/{id}", returns: x }
