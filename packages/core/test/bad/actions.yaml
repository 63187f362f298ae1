name: x
sources:
  one: { type: http, url: "https://one.example.com" }
  two: { type: http, allowHosts: ["https://two.example.com"] }
  open: { type: http, allowHosts: ["*"], auth: { bearer: x } }
  disk: { type: files, root: . }
  untyped: { root: . }
x-t: &t { input: { a: string } }
tools:
  unknown: { http: { source: noe, url: /x } }
  host: { <<: *t, http: { source: one, url: "https://{{a}}.example.com/" } }
  port: { <<: *t, http: { source: one, url: "https://example.com{{a}}" } }
  baseless: { http: { source: open, url: /x } }
  style:
    {
      <<: *t,
      http: { source: one, url: "/{{a}}", params: { b: {} }, query: { q: { value: x, style: tabs } } },
    }
  write: { <<: *t, file: { source: disk, write: "{{a}}", content: x } }
  verbs: { file: { read: a, list: b, content: c } }
  two: { file: a, handler: ./absent.ts#x }
  bare: { handler: name }
  nothing: { description: Returns nothing. }
  idle: { returns: x, select: a, retry: 1 }
  steps: { steps: [{ id: a, returns: x }, { id: a, fail: x, returns: y }, { id: b }] }
  blocks: { content: [{ type: image, data: AA== }, { type: text }] }
