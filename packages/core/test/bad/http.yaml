name: habits
env:
  API_KEY: { secret: true }
sources:
  api: { type: http, url: "https://example.com", auth: { header: X-Api-Key, value: "{{@env.API_KEY}}" } }
  other: { type: http, url: "https://example.com", params: { v: "1" } }
tools:
  map_body:
    http: { url: "https://example.com", body: { note: a, more: { b: 1 } } }
  list_body:
    http: { url: "https://example.com", body: [1] }
  file_body:
    http: { url: "https://example.com", body: { base64: AAAA, filenam: a } }
  success:
    http: { url: "https://example.com", errors: { 200: Failed., 99: Odd. } }
  params:
    http: { url: "https://example.com", params: { q: a, limit: 5 } }
  styled_params:
    http: { url: "https://example.com", params: { q: { explode: true } } }
  graphql:
    http: { url: "https://example.com", graphql: { query: "{ a }" } }
  variable:
    http: { url: "https://example.com", paginate: { param: page, next: $offset } }
  variable_elsewhere:
    http: { url: "https://example.com", paginate: { items: $page, next: link, in: query } }
  no_param:
    http: { url: "https://example.com", json: {}, paginate: { next: next, in: json } }
  no_body:
    http: { url: "https://example.com", paginate: { next: next, param: after, in: json } }
  no_key:
    http: { url: "https://example.com", json: {}, paginate: { next: next, param: .after, in: json } }
