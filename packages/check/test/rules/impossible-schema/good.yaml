name: demo
tools:
  a:
    input:
      count: { type: integer, minimum: 1, maximum: 1 }
      word: { type: string, minLength: 3 }
      user: { type: object, required: [name] }
      share: { type: number, exclusiveMinimum: 0, maximum: 1 }
    returns: "{{@root}}"
