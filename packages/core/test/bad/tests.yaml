name: tests
env: { API_KEY: }
tools:
  greet: { returns: Hello }
tests:
  - tool: gret
    env: { APIKEY: x }
  - { tool: greet, prompt: greet }
  - name: calls nothing
  - { resource: "notes://1", input: { id: 1 } }
  - tool: greet
    answers: declined
    mock:
      - { request: GET items, result: 1 }
      - { request: /items, json: 1, body: one }
      - { sql: select, json: [] }
      - { command: [git], unreachable: true, result: out }
      - { status: 404 }
      - { sql: from orders, result: { id: 1 } }
    expect: { matches: "(", contain: Hello }
