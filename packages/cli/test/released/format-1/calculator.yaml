mcpgen: 1
name: calculator
version: 1.0.0
description: Arithmetic on floating-point numbers, with no code and no upstream.

x-parts:
  operands: &operands
    a: { type: number, description: The first number. }
    b: { type: number, description: The second number. }
  pure: &pure { readOnlyHint: true, openWorldHint: false }

tools:
  add:
    description: Add a and b.
    input: *operands
    annotations: *pure
    returns: "{{add a b}}"

  subtract:
    description: Subtract b from a.
    input: *operands
    annotations: *pure
    returns: "{{subtract a b}}"

  multiply:
    description: Multiply a by b.
    input: *operands
    annotations: *pure
    returns: "{{multiply a b}}"

  divide:
    description: Divide a by b.
    input: *operands
    annotations: *pure
    returns: "{{divide a b}}"

  round:
    description: Round a number. Halves go away from zero.
    input:
      value: { type: number, description: The number to round. }
      places: { type: integer, minimum: 0, maximum: 15, default: 0, description: The decimal places to keep. }
    annotations: *pure
    returns: "{{round value places}}"

tests:
  - { tool: add, input: { a: 2, b: 3 }, expect: { text: "5" } }
  - { tool: subtract, input: { a: 2, b: 2 }, expect: { text: "0" } }
  - { tool: multiply, input: { a: -4, b: 2.5 }, expect: { text: "-10" } }
  - { tool: divide, input: { a: 1, b: 8 }, expect: { text: "0.125" } }
  - { name: refuses to divide by zero, tool: divide, input: { a: 1, b: 0 }, expect: { error: divide by zero } }
  - { tool: round, input: { value: 1.005, places: 2 }, expect: { text: "1.01" } }
