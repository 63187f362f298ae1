name: demo
sources:
  api: { type: http, url: "https://example.com" }
  db: { type: sqlite, path: ":memory:", writable: true }
tools:
  search: { annotations: { readOnlyHint: true }, http: { url: /search, json: { q: a } } }
  count: { annotations: { readOnlyHint: true }, sql: select count(*) from updates }
  status: { annotations: { readOnlyHint: true }, command: [git, status] }
  tidy: { annotations: { readOnlyHint: false }, http: { method: DELETE, url: /items } }
