mcpgen: 1
name: data
version: 1.0.0
description: List, describe and query the CSV, Parquet and JSON files in a folder, read-only.

# DuckDB's driver does not come with mcpgen. Beside this file, run:
#   npm install --prefix . @duckdb/node-api@1.5.6-r.1

env:
  DATA_ROOT:
    description: The folder of the files. A relative path starts from this manifest's folder.

sources:
  # Nothing outside the root is readable, and neither is .env* or .git inside it.
  data: { type: duckdb, root: "{{@env.DATA_ROOT}}" }

tools:
  list_files:
    description: List the CSV, Parquet and JSON files, with their sizes in bytes.
    sql: |
      select filename as path, size
      from read_blob('**/*.{csv,tsv,parquet,json,jsonl,ndjson,CSV,TSV}{,.gz,.zst}')
      order by path

  describe_file:
    description: Give a file's columns with their types, its number of rows, and its first three rows.
    input:
      path: { type: string, description: "A path from list_files, or a pattern such as sales/*.csv." }
    steps:
      - id: columns
        sql: select column_name as name, column_type as type from (describe from {{identifier path}})
      - id: rows
        sql: select count(*) as n from {{identifier path}}
        select: "[0].n"
      - id: sample
        sql: from {{identifier path}} limit 3
    returns: { columns: "{{@steps.columns}}", rows: "{{@steps.rows}}", sample: "{{@steps.sample}}" }

  query:
    description: >-
      Run one read-only DuckDB statement, and return up to 1,000 rows. Use a file or a pattern as a table,
      as in: select region, sum(total) from 'sales/*.csv' group by region
    input:
      sql: { type: string, description: "The statement, such as a SELECT." }
    sql: { adhoc: "{{sql}}" }

tests:
  - name: answers a query
    env: &here { DATA_ROOT: . }
    tool: query
    input: { sql: select 6 * 7 as answer }
    expect: { json: [{ answer: 42 }] }
  - name: says when there is no such file
    env: *here
    tool: describe_file
    input: { path: mcpgen-test.csv }
    expect: { error: There is no file "mcpgen-test.csv" }
  - name: refuses a path outside the folder
    env: *here
    tool: query
    input: { sql: "from '../sales.csv'" }
    expect: { error: outside the served folder }
  - name: refuses a denied file
    env: *here
    tool: query
    input: { sql: "from read_text('.env')" }
    expect: { error: is denied }
  - name: refuses to write
    env: *here
    tool: query
    input: { sql: "copy (select 1) to 'one.csv'" }
    expect: { error: may only read }
