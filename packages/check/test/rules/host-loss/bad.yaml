# --host claude-code codex gemini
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
      $defs: { id: { type: string, description: *text, title: *text, $comment: *text } }
      properties: { id: { $ref: "#/$defs/id" } }
    returns: "{{id}}"
  untyped:
    input:
      anything: { description: Any value. }
      id: { anyOf: [{ type: string }, { type: integer }] }
      shape: { type: object, if: { properties: { kind: { const: round } } }, then: { required: [radius] } }
    returns: "{{@root}}"
