name: demo
sources:
  db: { type: sqlite, path: ":memory:", writable: true }
tools:
  column:
    input: { field: string }
    sql: select {{identifier field}} from items
  named:
    input: { field: string }
    sql: select {{field}} as label, coalesce(name, {{field}}) from items
  copied:
    input: { field: string }
    sql: insert into tags select id, {{field}} from items
  nested:
    input: { field: string }
    sql: select id from items where exists (select {{field}} from tags)
  joined:
    input: { field: string }
    sql: select name from items union select {{field}} from tags
