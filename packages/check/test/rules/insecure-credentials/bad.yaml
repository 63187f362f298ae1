name: demo
env: { KEY: { secret: true }, URL: { default: "http://api.example.com" } }
sources:
  bearer: { type: http, url: "{{@env.URL}}/v1", auth: { bearer: "{{@env.KEY}}" } }
  bare: { type: http, url: "http://10.0.0.5:8080" }
  oauth:
    type: http
    url: https://example.com
    auth: { oauth2: { tokenUrl: "http://login.example.com", clientId: a, clientSecret: "{{@env.KEY}}" } }
  peer: { type: mcp, url: "http://localhost.example.com/mcp", headers: { Authorization: "{{@env.KEY}}" } }
tools:
  a: { http: { source: bearer, url: /a } }
  b: { http: { source: bare, url: /b, query: { k: "{{@env.KEY}}" } } }
  c: { http: { source: oauth, url: /c } }
  d: { mcp: { tool: d } }
  e: { http: "http://example.com/e?k={{@env.KEY}}" }
server:
  auth: { introspection: { url: "http://login.example.com", clientId: a, clientSecret: "{{@env.KEY}}", audience: a } }
