mcpgen: 1
name: sqlite
version: 1.0.0
description: Explore and query a SQLite database, read-only.

env:
  SQLITE_PATH:
    description: The database file. A relative path starts from this manifest's folder.

sources:
  db: { type: sqlite, path: "{{@env.SQLITE_PATH}}" }

x-parts:
  tables: &tables |
    select name, type from pragma_table_list
    where schema = 'main' and type <> 'shadow' and name not glob 'sqlite_*'
    order by name
  describe: &describe
    - id: columns
      sql: |
        select c.name, c.type, c."notnull" as required, c.dflt_value as "default", c.pk as primary_key,
          (select group_concat(k."table" || coalesce('.' || k."to", '')) from pragma_foreign_key_list({{table}}) k
           where k."from" = c.name) as "references"
        from pragma_table_xinfo({{table}}) c
        where c.hidden <> 1
    - unless: "{{@steps.columns}}"
      fail: There is no table {{table}}. Use list_tables to see the names.

tools:
  query:
    description: Run one read-only SQLite statement, and return up to 1,000 rows.
    input:
      sql: { type: string, description: "The statement, such as a SELECT." }
    sql: { adhoc: "{{sql}}" }

  list_tables:
    description: List the tables and views.
    sql: *tables

  describe_table:
    description: List the columns of a table or view, with their types and keys.
    input:
      table: { type: string, description: "The table's name." }
    steps: *describe

resources:
  table:
    uri: table:///{table}
    description: The columns of one table or view.
    mimeType: application/json
    input:
      table: { type: string, description: "The table's name.", complete: { sql: *tables, select: "[].name" } }
    steps: *describe
    list: { sql: *tables, select: "[].name" }

tests:
  - name: answers a query
    env: &empty { SQLITE_PATH: ":memory:" }
    tool: query
    input: { sql: select 6 * 7 as answer }
    expect: { json: [{ answer: 42 }] }
  - name: refuses to write
    env: *empty
    tool: query
    input: { sql: create table notes (text) }
    expect: { error: may only read }
  - name: leaves out SQLite's own tables
    env: *empty
    tool: list_tables
    expect: { json: [] }
  - name: says when there is no such table
    env: *empty
    tool: describe_table
    input: { table: notes }
    expect: { error: There is no table notes }
  - name: describes a table
    env: *empty
    resource: table:///sqlite_schema
    expect: { contains: '"name":"tbl_name"' }
