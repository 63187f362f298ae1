sources:
  lite: { type: sqlite, path: ":memory:", maxConnections: 1, maxBytes: 4096 }
  pg: { type: postgres, url: "postgres://db.example.com/a", writable: true, init: select 1, maxConnections: 2 }
  my: { type: mysql, url: "mysql://db.example.com/a", writable: true, init: select 1, maxConnections: 2 }
  notes: { type: files, root: ../notes, deny: ["*.key"], maxBytes: 1024 }
  local: { type: mcp, run: [other-server], cwd: .., env: { A: b }, maxBytes: 4096 }
  remote: { type: mcp, url: "https://other.example.com/mcp", headers: { X-Key: k } }

tools:
  query:
    input: { sql: string, column: string }
    steps:
      - { id: a, sql: { source: lite, adhoc: "{{sql}}", maxBytes: 1024 } }
      - { id: b, sql: { source: pg, query: "select {{identifier column}} from beds" } }
      - { id: c, sql: { source: my, query: "select 1 from plots where kind = {{column}}" } }
    returns: ["{{@steps.a}}", "{{@steps.b}}", "{{@steps.c}}"]
  run:
    command: { run: [sorter], stdin: b a, okCodes: [0, 1], as: json, maxBytes: 1024 }
  pack:
    input: { skip: { type: array, items: { type: string } } }
    command: [packer, "{{#each skip}}--exclude={{this}}{{/each}}"]
  note:
    input: { path: string }
    file: { read: "{{segments path}}", as: text, maxBytes: 512 }
  relay:
    steps:
      - { id: a, mcp: { source: local, tool: find, arguments: { q: fern } } }
      - { id: b, mcp: { source: remote, resource: "plant://fern" } }
      - { id: c, mcp: { source: remote, prompt: care } }
    returns: "{{@steps.a}} {{@steps.b}} {{@steps.c}}"

tests:
  - tool: query
    input: { sql: select 1 as n, column: name }
    mock: [{ sql: '"name" from beds', result: [{ name: north }] }, { sql: from plots, params: [name], result: [] }]
    expect: { json: [[{ n: 1 }], [{ name: north }], []] }
  - tool: run
    mock: [{ command: [sorter], result: { stdout: "[1]", code: 1 } }]
    expect: { json: [1] }
  - tool: pack
    input: { skip: [a, b] }
    mock: [{ command: [packer, --exclude=a, --exclude=b], result: packed }]
    expect: { text: packed }
  - { tool: note, input: { path: today.txt }, expect: { text: Water the ferns. } }
  - { tool: note, input: { path: own.key }, expect: { error: true } }
  - tool: relay
    mock: [{ mcp: find, result: one }, { mcp: "plant://fern", result: two }, { mcp: care, result: three }]
    expect: { text: one two three }
