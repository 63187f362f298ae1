name: team
env:
  CLIENT_SECRET: { secret: true, optional: true }
server:
  publicUrl: https://tools.example.com/mcp
  auth:
    jwt:
      issuer: https://login.example.com
      audience: tools
      audienceClaim: client_id
      scopeClaim: [scope, realm_access.roles]
    introspection:
      url: https://login.example.com/introspect
      clientId: tools
      clientSecret: "{{@env.CLIENT_SECRET}}"
      scopeClaim: permissions
sources:
  api:
    type: http
    url: https://api.example.com
    breaker: { after: 3, pause: 10s }
    optional: true
tools:
  status:
    http: /status
tests:
  - name: reads the status
    tool: status
    mock: [{ request: GET /status, body: fine }]
    expect: { text: fine }
