name: released-library
env:
  GREETING: {}
sources:
  db: { type: sqlite, path: ":memory:", writable: true, init: "create table if not exists notes (text)" }
tools:
  note:
    input: { text: string }
    handler: note
