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
