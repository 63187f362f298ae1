name: demo
sources:
  db: { type: sqlite, path: ":memory:", writable: true }
tools:
  one:
    input: { field: string }
    sql: select {{field}} from items
  listed:
    input: { field: string }
    sql: ["select distinct id, {{field}} from items"]
