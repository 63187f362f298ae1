name: sql
sources:
  db: { type: postgres, url: "postgres://localhost/shop" }
  notes: { type: sqlite, path: notes.db, init: "create table '{{@env.TABLE}}' (text)" }
  shop: { type: mysql, url: "localhost/shop" }
env:
  TABLE:
x-input: &input { name: string }
tools:
  quoted:
    input: *input
    sql:
      source: db
      query: |
        select * from people -- it's {{name}}
        where name like '%{{name}}%'
  quoted-name: { input: *input, sql: { source: db, query: 'select * from "{{name}}"' } }
  whole: { input: *input, sql: { source: db, query: "{{name}}" } }
  own-marker: { sql: { source: db, query: "select $1" } }
  own-name: { sql: { source: notes, query: "select :name" } }
  stacked: { sql: { source: db, query: "select 1; select 2" } }
  commit: { sql: { source: db, query: [select 1, commit] } }
  write: { sql: { source: db, query: delete from people } }
  empty: { sql: { source: db, query: "-- nothing" } }
  neither: { sql: { source: db } }
  both: { sql: { source: db, query: select 1, adhoc: select 2 } }
  which: { sql: select 1 }
  outside: { input: *input, returns: "{{identifier name}}" }
