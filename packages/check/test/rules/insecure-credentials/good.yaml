name: demo
env: { KEY: { secret: true }, URL: }
sources:
  local: { type: http, url: "http://localhost:8080", auth: { bearer: "{{@env.KEY}}" } }
  six: { type: http, url: "http://[::1]:8080", auth: { bearer: "{{@env.KEY}}" } }
  open: { type: http, url: "http://example.com", headers: { Accept: text/csv } }
  unknown: { type: http, url: "{{@env.URL}}", auth: { bearer: "{{@env.KEY}}" } }
tools:
  a: { http: { source: local, url: /a } }
  b: { http: { source: six, url: /b } }
  c: { http: { source: open, url: /c } }
  d: { http: { source: unknown, url: /d } }
  e: { http: "https://example.com/e?k={{@env.KEY}}" }
