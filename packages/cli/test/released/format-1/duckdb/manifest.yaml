mcpgen: 1
name: duckdb
sources:
  db:
    type: duckdb
    path: ":memory:"
    root: data
    deny: [pay.csv]
    writable: true
    init: create table if not exists targets as select 'north' as region, 20 as target
    maxConnections: 2
    maxBytes: 100000
tools:
  gap:
    description: Say how far a region is from its target.
    input: { region: string }
    sql: select target - sum(total) as gap from 'sales.csv' join targets using (region) where region = {{region}} group by target
  query:
    description: Run a query.
    input: { sql: string }
    sql: { adhoc: "{{sql}}" }
tests:
  - name: joins a file and a table
    tool: gap
    input: { region: north }
    expect: { json: [{ gap: 3 }] }
  - name: leaves a denied file out of a pattern
    tool: query
    input: { sql: "from glob('*.csv')" }
    expect: { json: [{ file: sales.csv }] }
