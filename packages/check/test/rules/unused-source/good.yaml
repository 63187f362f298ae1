name: demo
sources:
  api: { type: http, url: "https://example.com" }
  db: { type: sqlite, path: ":memory:" }
  folder: { type: files, root: . }
tools:
  a: { http: /items, fallback: { sql: select 1 } }
  b: { handler: ./tools.mjs }
