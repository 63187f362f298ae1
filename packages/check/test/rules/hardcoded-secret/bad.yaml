name: demo
env:
  KEY: { secret: true, default: made-up-0123456789 }
  DB_PASSWORD: { default: made-up-password }
server:
  auth: { tokens: [{ id: ci, token: made-up-token }], introspection: { url: "https://example.com", clientId: a, clientSecret: b, audience: c } }
sources:
  api:
    type: http
    url: https://example.com
    auth: { bearer: made-up }
    headers: { X-Api-Key: made-up-key, X-Both: "{{@env.KEY}}{{@env.DB_PASSWORD}}" }
  db: { type: postgres, url: "postgres://app:made-up@db.example.com/app" }
tools:
  a: { http: "/items?api_key=made-up-key" }
  # The old key was sk-made0up0made0up0made0up0made0up0
  b: { sql: select 1 }
  c: { returns: Use sk-made0up0made0up0made0up0made0up0 }
