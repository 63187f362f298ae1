name: released-replica
env:
  REDIS_URL: { secret: true }
server:
  store: "{{@env.REDIS_URL}}"
  stateKey: the state key of the released replica
  allowedHosts: [tools.example.com, 127.0.0.1]
  auth:
    tokens: [{ id: ann, token: ann-token }]
tools:
  limited: { rateLimit: 2/h, returns: ok }
  cached: { cache: 1h, returns: a kept reply }
  guarded: { confirm: Sure?, returns: ran }
