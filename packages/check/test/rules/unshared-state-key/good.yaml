name: demo
env: { REDIS_URL: , STATE_KEY: }
server: { store: "{{@env.REDIS_URL}}", stateKey: "{{@env.STATE_KEY}}" }
tools:
  a: { confirm: true, returns: a }
