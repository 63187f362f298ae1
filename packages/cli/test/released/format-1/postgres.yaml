mcpgen: 1
name: postgres
version: 1.0.0
description: Explore and query a PostgreSQL database, read-only.

env:
  DATABASE_URL:
    description: Such as postgres://reader:password@localhost/shop. A model can read all that this role can.
    secret: true

sources:
  db: { type: postgres, url: "{{@env.DATABASE_URL}}" }

x-parts:
  tables: &tables |
    select n.nspname as schema, c.relname as table,
      case when c.relkind in ('v', 'm') then 'view' else 'table' end as type,
      obj_description(c.oid, 'pg_class') as description
    from pg_class c join pg_namespace n on n.oid = c.relnamespace
    where c.relkind in ('r', 'p', 'v', 'm', 'f') and not c.relispartition
      and n.nspname !~ '^(pg_|information_schema$)' and has_any_column_privilege(c.oid, 'select')
    order by 1, 2
  describe: &describe
    - id: columns
      sql: |
        select a.attname as name, format_type(a.atttypid, a.atttypmod) as type, a.attnotnull as required,
          pg_get_expr(d.adbin, d.adrelid) as default, col_description(c.oid, a.attnum) as description,
          array(
            select pg_get_constraintdef(k.oid) from pg_constraint k
            where k.conrelid = c.oid and a.attnum = any(k.conkey) and k.contype in ('p', 'f', 'u', 'c')
            order by 1
          ) as constraints
        from pg_class c
          join pg_namespace n on n.oid = c.relnamespace
          join pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped
          left join pg_attrdef d on d.adrelid = c.oid and d.adnum = a.attnum
        where n.nspname = {{schema}} and c.relname = {{table}}
        order by a.attnum
    - unless: "{{@steps.columns}}"
      fail: There is no table {{table}} in the schema {{schema}}. Use list_tables to see the names.

tools:
  query:
    description: Run one read-only PostgreSQL statement, and return up to 1,000 rows.
    input:
      sql: { type: string, description: "The statement, such as a SELECT." }
    sql: { adhoc: "{{sql}}" }

  list_tables:
    description: List the tables and views of every schema.
    sql: *tables

  describe_table:
    description: List the columns of a table or view, with their types and constraints.
    input:
      table: { type: string, description: "The table's name, without its schema." }
      schema: { type: string, default: public, description: "The table's schema." }
    steps: *describe

resources:
  table:
    uri: table:///{schema}/{table}
    description: The columns of one table or view.
    mimeType: application/json
    input:
      schema:
        type: string
        description: The table's schema.
        complete: { sql: *tables, select: "[].schema" }
      table:
        type: string
        description: The table's name.
        complete: { sql: *tables, select: "[?!($input.schema) || schema == $input.schema].table" }
    steps: *describe
    list: { sql: *tables }

tests:
  - name: passes a query on
    tool: query
    input: { sql: select 6 * 7 as answer }
    mock: [{ sql: select 6 * 7, result: [{ answer: 42 }] }]
    expect: { json: [{ answer: 42 }] }
  - name: refuses a second statement
    tool: query
    input: { sql: commit; drop table orders }
    expect: { error: Only one statement }
  - name: lists tables
    tool: list_tables
    mock: [{ sql: from pg_class, result: [{ schema: public, table: orders }] }]
    expect: { json: [{ table: orders }] }
  - name: says when there is no such table
    tool: describe_table
    input: { table: notes }
    mock: [{ sql: pg_attribute, result: [] }]
    expect: { error: There is no table notes in the schema public }
  - name: describes a table
    resource: table:///public/orders
    mock: [{ sql: pg_attribute, result: [{ name: id, type: bigint }] }]
    expect: { json: [{ name: id }] }
