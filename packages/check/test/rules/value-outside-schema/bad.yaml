name: demo
tools:
  a:
    input:
      count: { type: integer, minimum: 1, default: 0 }
      size: { type: integer, default: "10" }
      unit: { type: string, enum: [cm, m], default: km }
      day: { type: string, format: date, examples: ["2026-04-13", tomorrow] }
      code: { type: string, pattern: "^[A-Z]+$", enum: [A, b], complete: [A, c] }
      box: { type: object, properties: { side: { type: number } }, default: { side: wide } }
    returns: "{{@root}}"
  b:
    inputSchema:
      type: object
      $defs: { small: { type: integer, maximum: 9 } }
      properties: { n: { $ref: "#/$defs/small", default: 10 } }
    returns: "{{n}}"
