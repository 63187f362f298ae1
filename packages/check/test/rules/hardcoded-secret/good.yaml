name: demo
env:
  KEY: { secret: true }
  TOKEN_URL: { default: "https://example.com/token" }
sources:
  api:
    type: http
    url: https://example.com
    auth: { oauth2: { tokenUrl: "{{@env.TOKEN_URL}}", clientId: public-client-id, clientSecret: "{{@env.KEY}}" } }
    headers: { X-Api-Key: "Key {{@env.KEY}}" }
  db: { type: postgres, url: "postgres://app:{{@env.KEY}}@db.example.com/app" }
  local: { type: postgres, url: "postgres://postgres:postgres@localhost/app" }
tools:
  a:
    description: Takes a token like ghp_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx, for the task-management-and-planning-service-v2.
    http: { url: /items, query: { pageToken: first-page-of-all, token: ETH, key: temperature } }
  b: { sql: { source: db, query: select 1 } }
  c: { sql: { source: local, query: select 1 } }
tests:
  - { tool: a, env: { KEY: only-for-this-test } }
