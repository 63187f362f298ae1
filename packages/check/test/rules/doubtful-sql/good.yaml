name: demo
env: { URL: }
sources:
  db: { type: postgres, url: "postgres://app@localhost/db?search_path=app", writable: true }
  other: { type: mysql, url: "{{@env.URL}}" }
tools:
  add:
    input: { id: integer, lines: { type: array, items: { type: object } } }
    sql: { source: db, query: "insert into orders (id, lines) values ({{id}}, {{json lines}})" }
  find:
    input: { ids: { type: array, items: { type: integer } } }
    steps:
      - sql: { source: other, query: "select * from orders where id in ({{ids}})" }
      - sql: { source: db, query: "select * from orders where id = any({{ids}})" }
