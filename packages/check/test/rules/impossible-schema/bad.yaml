name: demo
tools:
  a:
    input:
      count: { type: integer, minimum: 10, maximum: 1 }
      kind: { type: string, enum: [] }
      user: { type: object, properties: { name: { type: string } }, required: [nmae], additionalProperties: false }
      share: { type: number, minimum: 1, exclusiveMaximum: 1 }
    returns: "{{@root}}"
