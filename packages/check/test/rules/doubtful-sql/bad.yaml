name: demo
env: { URL: { default: "mysql://app@localhost/db?connection_limit=5" } }
sources:
  db: { type: postgres, url: "postgres://app@localhost/db?connection_limit=5", writable: true }
  other: { type: mysql, url: "{{@env.URL}}" }
tools:
  add:
    input: { lines: { type: array, items: { type: object } } }
    sql: { source: db, query: "insert into orders (lines) values ({{lines}})" }
  find:
    input: { filter: { type: object, properties: { ids: { type: array, items: { type: integer } } } } }
    steps:
      - sql: { source: other, query: ["select * from orders where id = {{filter.ids}}"] }
