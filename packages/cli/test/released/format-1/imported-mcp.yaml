mcpgen: 1
name: calculator
version: 1.0.0
description: Arithmetic on floating-point numbers, with no code and no upstream.

sources:
  upstream:
    type: mcp
    run:
      - mcpgen
      - serve
      - calculator.yaml

tools:
  add:
    description: Add a and b.
    annotations:
      readOnlyHint: true
      openWorldHint: false
    input:
      a: { type: number, description: The first number. }
      b: { type: number, description: The second number. }
    mcp:
      tool: add
      arguments: { a: "{{a}}", b: "{{b}}" }

  subtract:
    description: Subtract b from a.
    annotations:
      readOnlyHint: true
      openWorldHint: false
    input:
      a: { type: number, description: The first number. }
      b: { type: number, description: The second number. }
    mcp:
      tool: subtract
      arguments: { a: "{{a}}", b: "{{b}}" }

  multiply:
    description: Multiply a by b.
    annotations:
      readOnlyHint: true
      openWorldHint: false
    input:
      a: { type: number, description: The first number. }
      b: { type: number, description: The second number. }
    mcp:
      tool: multiply
      arguments: { a: "{{a}}", b: "{{b}}" }

  divide:
    description: Divide a by b.
    annotations:
      readOnlyHint: true
      openWorldHint: false
    input:
      a: { type: number, description: The first number. }
      b: { type: number, description: The second number. }
    mcp:
      tool: divide
      arguments: { a: "{{a}}", b: "{{b}}" }

  round:
    description: Round a number. Halves go away from zero.
    annotations:
      readOnlyHint: true
      openWorldHint: false
    input:
      value: { type: number, description: The number to round. }
      places:
        type: integer
        description: "The decimal places to keep. Default: 0."
        minimum: 0
        maximum: 15
        optional: true
    mcp:
      tool: round
      arguments: { value: "{{value}}", places: "{{places}}" }

tests:
  - tool: add
    input: { a: 1, b: 2 }
    mock: [{ mcp: add, result: "3" }]
    expect: { text: "3" }
