sources:
  api:
    type: http
    url: https://api.example.com/v1
    query: { key: k }
    auth: { basic: { user: u, password: "{{@env.TOKEN}}" } }
    allowPrivate: true
    maxBytes: 4096
  granted:
    type: http
    url: https://granted.example.com
    auth:
      oauth2:
        tokenUrl: https://login.example.com/token
        clientId: app
        clientSecret: "{{@env.TOKEN}}"
        scopes: [read]

tools:
  styles:
    input: { ids: array }
    http:
      source: api
      url: /beds/{{ids}}
      params: { ids: { style: matrix, explode: true } }
      query: { in: { value: "{{ids}}", style: pipeDelimited, explode: false, allowReserved: true } }
      headers: { X-Ids: { value: "{{ids}}", explode: true } }
      cookies: { c: d }
      form: { f: "{{ids}}" }
      idempotencyKey: Idempotency-Key
      maxBytes: 2048
  upload:
    input: { more: { type: array, default: [] } }
    steps:
      - http:
          source: api
          url: /parts
          multipart:
            one: { base64: AAAA, filename: a.bin, contentType: application/octet-stream }
            typed: { value: { a: 1 }, contentType: application/json }
            more: { files: "{{more}}" }
      - if: "{{not more}}"
        http: { source: api, url: /raw, body: text, errors: { 4xx: Refused. } }
  pages:
    http: { source: granted, url: /plants, paginate: { items: items, next: next, param: after, maxPages: 2 } }
    fallback: { returns: [], timeout: 1s }
  counted:
    http:
      source: api
      url: /search
      json: {}
      paginate: { next: "[$page, $count]", param: from.at, in: json }
  table:
    http: { source: api, url: /table, as: csv }

tests:
  - tool: counted
    mock:
      - { request: POST /search, json: [a, b] }
      - { request: { method: POST, url: /search, json: { from: { at: [1, 2] } } }, json: [] }
    expect: { json: [a, b] }
  - tool: table
    mock: [{ request: GET /table, body: "a;a\n1;2" }]
    expect: { json: [{ a: "1", a_2: "2" }] }
  - tool: styles
    input: { ids: [1, 2] }
    mock:
      - request:
          url: /beds/;ids=1;ids=2
          query: { in: 1|2, key: k }
          headers: { X-Ids: "1,2", Cookie: c=d }
          form: { f: [1, 2] }
        body: done
    expect: { text: done }
  - tool: upload
    mock: [{ request: POST /parts }, { request: { method: POST, url: /raw, body: text }, status: 422 }]
    expect: { error: Refused. }
  - tool: pages
    mock:
      - { request: GET /plants, json: { items: [1], next: b } }
      - { request: "GET /plants?after=b", json: { items: [2] } }
    expect: { json: [1, 2] }
