name: demo
tools:
  fields:
    input:
      tags: { type: array, items: { type: string } }
      level: { type: integer, enum: [1, 2], x-mcp-header: Level }
      point: { type: array, prefixItems: [{ type: integer }, { type: number }], items: { type: number } }
      anything: { description: Any value. }
      id: { anyOf: [{ type: string }, { type: integer }] }
      properties: { type: object, additionalProperties: { type: string } }
      shape:
        type: object
        properties: { kind: { type: string } }
        if: { properties: { kind: { const: round } } }
        then: { required: [radius] }
    returns: "{{@root}}"
  none: { returns: a }
prompts:
  notATool: { input: { tags: array }, body: "{{tags}}" }
