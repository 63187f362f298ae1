name: demo
env: { REDIS_URL: }
server: { store: "{{@env.REDIS_URL}}" }
tools:
  a: { confirm: true, returns: a }
