name: demo
tools:
  a:
    input:
      count: { type: integer, minimum: 0, default: 0, complete: [10, 20] }
      note: { type: [string, "null"], default: null, examples: [""] }
      tags: { type: array, items: { type: string, enum: [a, b] }, default: [] }
      default: { type: object, properties: { default: { type: string } }, optional: true }
    returns: "{{@root}}"
  b:
    inputSchema:
      type: object
      properties:
        n: { type: integer }
        m: { $ref: "#/properties/n", default: 1 }
    returns: "{{n}}{{m}}"
