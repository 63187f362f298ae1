name: serving
env: { TOKEN: }
defaults:
  confirm: Run for {{region}}?
server:
  publicUrl: tools.example.com
  allowedHosts: ["https://tools.example.com"]
  allowedOrigins: [app.example.com]
  auth:
    tokens:
      - { id: ci, token: "{{@env.TOKN}}", scopes: [read write] }
      - { id: a, token: "{{@env.TOKEN}}" }
      - { id: b, token: "{{@env.TOKEN}}" }
  rateLimit: 600
  store: localhost:6379
  stateKey: short
  audit: "{{@caller.id}}.jsonl"
tools:
  inherits:
    returns: "{{@answers.name}}"
    cache: forever
    concurrency: 0
  form:
    ask:
      message: Tell me {{@answers.name}}
      input:
        name: string
        address: object
        host: { type: string, format: hostname }
    confirm: Sure, {{@answers.nme}}?
    returns: "{{@answers.name}}"
  empty:
    ask: { message: Well? }
    confirm: false
    rateLimit: 5/ms
    returns: ok
