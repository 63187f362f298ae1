name: demo
tools:
  fields:
    input:
      tags: array
      level: { type: string, enum: ["", high] }
      "filter[name]": string
    returns: "{{@root}}"
  either:
    inputSchema: { type: object, oneOf: [{ required: [a] }, { required: [b] }] }
    returns: a
  bare:
    inputSchema: { type: object }
    returns: a
  tuples:
    input:
      closed: { type: array, prefixItems: [{ type: number }], items: false }
      listed: { type: array, items: [{ type: number }] }
    returns: "{{@root}}"
  headers:
    input:
      spaced: { type: string, x-mcp-header: Bad Name }
      fraction: { type: number, x-mcp-header: Fraction }
      region: { type: string, x-mcp-header: Region }
      area: { type: string, x-mcp-header: region }
      list: { type: array, items: { type: string, x-mcp-header: Item } }
    returns: "{{@root}}"
