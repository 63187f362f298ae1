mcpgen: 1
name: team
description: What bench/load.js serves to two tenants while its parts fail.
env:
  DATABASE_URL: { secret: true }
  REDIS_URL: { secret: true }
  STATE_KEY: { secret: true }
  ISSUER:
  LEDGER_DIR:
server:
  publicUrl: https://tools.example.com/mcp
  auth:
    jwt: { issuer: "{{@env.ISSUER}}" }
  # Never reached. It sends every request through Redis.
  rateLimit: 1000000/min
  store: "{{@env.REDIS_URL}}"
  stateKey: "{{@env.STATE_KEY}}"
sources:
  db: { type: postgres, url: "{{@env.DATABASE_URL}}", writable: true }
  ledger: { type: mcp, run: [node, ledger.js], env: { LEDGER_DIR: "{{@env.LEDGER_DIR}}" } }
defaults:
  timeout: 20s
tools:
  whoami:
    description: Name the caller's tenant.
    returns: "{{@caller.claims.org}}"
  add_row:
    description: Add a row for the caller's tenant.
    input: &key
      key: { type: string, description: A name for this write. }
    sql: &insert
      - select set_config('app.tenant', {{@caller.claims.org}}, true)
      - insert into entries (key) values ({{key}})
  rows:
    description: List the tenant's latest rows.
    # The setting is for the whole session, which behind a pooler is the careless way.
    sql: &select
      - select set_config('app.tenant', {{@caller.claims.org}}, false)
      - select tenant, key from entries order by id desc limit 5
  cached_rows:
    description: List the tenant's latest rows, as of a moment ago.
    cache: 500ms
    sql: *select
  rows_of_nobody:
    description: List the rows that show when no tenant is set, which should be none.
    sql: select tenant, key from entries where tenant = current_setting('app.tenant', true) limit 5
  add_line:
    description: Add a line to the other server's ledger.
    input: *key
    mcp: &record
      tool: record
      arguments: { tenant: "{{@caller.claims.org}}", key: "{{key}}" }
  lines:
    description: List the tenant's latest lines in the ledger.
    annotations: { readOnlyHint: true }
    mcp: { tool: latest, arguments: { tenant: "{{@caller.claims.org}}" } }
  add_both:
    description: Add a line, and then a row.
    input: *key
    steps:
      - { id: ledger, mcp: *record }
      - { id: db, sql: *insert }
  add_by_handler:
    description: Add a row from code.
    input: *key
    handler: ./handlers.js#addRow
  whoami_by_handler:
    description: Name the caller's tenant, from code.
    annotations: { readOnlyHint: true }
    handler: ./handlers.js#whoami
  spin:
    description: Never end.
    timeout: 3s
    handler: ./handlers.js#spin
