# --host claude-code codex gemini opencode
name: my_server
x-text: &text >-
  Words that go on. Words that go on. Words that go on. Words that go on. Words that go on. Words that go on.
  Words that go on. Words that go on. Words that go on. Words that go on. Words that go on. Words that go on.
  Words that go on. Words that go on. Words that go on. Words that go on. Words that go on. Words that go on.
  Words that go on. Words that go on. Words that go on. Words that go on. Words that go on. Words that go on.
  Words that go on. Words that go on. Words that go on. Words that go on. Words that go on. Words that go on.
  Words that go on. Words that go on. Words that go on. Words that go on. Words that go on. Words that go on.
  Words that go on. Words that go on. Words that go on. Words that go on. Words that go on. Words that go on.
  Words that go on. Words that go on. Words that go on. Words that go on. Words that go on. Words that go on.
  Words that go on. Words that go on. Words that go on. Words that go on. Words that go on. Words that go on.
  Words that go on. Words that go on. Words that go on. Words that go on. Words that go on. Words that go on.
  Words that go on. Words that go on. Words that go on. Words that go on. Words that go on. Words that go on.
  Words that go on. Words that go on. Words that go on. Words that go on. Words that go on. Words that go on.
  Words that go on. Words that go on. Words that go on. Words that go on. Words that go on. Words that go on.
  Words that go on. Words that go on. Words that go on. Words that go on. Words that go on. Words that go on.
  Words that go on. Words that go on. Words that go on. Words that go on. Words that go on. Words that go on.
  Words that go on. Words that go on. Words that go on. Words that go on. Words that go on. Words that go on.
  Words that go on. Words that go on. Words that go on. Words that go on. Words that go on. Words that go on.
  Words that go on. Words that go on. Words that go on. Words that go on. Words that go on. Words that go on.
  Words that go on. Words that go on. Words that go on. Words that go on. Words that go on. Words that go on.
  Words that go on. Words that go on. Words that go on. Words that go on. Words that go on. Words that go on.
instructions: *text
defaults: { maxOutput: 200000 }
tools:
  a:
    description: *text
    inputSchema:
      type: object
      $defs: { id: { type: string, description: *text }, a: { description: *text }, b: { description: *text } }
      properties: { id: { $ref: "#/$defs/id" } }
    returns: "{{id}}"
  stripped:
    input:
      limit: { type: integer, minimum: 1, maximum: 50, default: 10 }
      told: { type: integer, minimum: 0, maximum: 50, default: 10, description: "Up to 50, by default 10." }
      day: { type: string, format: date }
      shown: { type: string, format: date, minLength: 1, description: Such as 2026-01-31. }
      level: { enum: [1, 2] }
      anything: { description: Any value. }
    returns: "{{@root}}"
  open: { inputSchema: { type: object, properties: {}, additionalProperties: true }, returns: a }
  slow: { command: [make], timeout: 1h }
  asks: { ask: { message: Why?, input: { why: string } }, returns: "{{@answers.why}}" }
