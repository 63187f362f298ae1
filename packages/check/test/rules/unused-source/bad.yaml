name: demo
sources:
  api: { type: http, url: "https://example.com" }
  db: { type: sqlite, path: ":memory:" }
tools:
  a: { http: "https://example.com/items" }
