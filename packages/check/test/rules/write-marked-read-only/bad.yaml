name: demo
sources:
  api: { type: http, url: "https://example.com" }
  db: { type: sqlite, path: ":memory:", writable: true }
tools:
  tidy: { annotations: { readOnlyHint: true }, http: { method: DELETE, url: /items } }
  create_item: { annotations: { readOnlyHint: true }, http: { url: /items, json: {} } }
  count: { annotations: { readOnlyHint: true }, steps: [{ sql: update t set n = n + 1 }] }
  note: { annotations: { readOnlyHint: true }, file: { write: a.txt, content: a } }
  both: { annotations: { readOnlyHint: true, destructiveHint: true }, returns: a }
resources:
  next: { uri: "queue://next", sql: delete from queue returning * }
