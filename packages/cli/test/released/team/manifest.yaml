name: released-team
env:
  PROVIDER: { description: The URL of a provider without OpenID. }
  REDIS_URL: { optional: true }
server:
  publicUrl: https://tools.example.com/mcp
  stateKey: the state key of the released team's server
  store: "{{@env.REDIS_URL}}"
  audit: audit.jsonl
  auth:
    login:
      authorizeUrl: https://git.example.com/login/oauth/authorize
      tokenUrl: "{{@env.PROVIDER}}/login/oauth/access_token"
      userUrl: "{{@env.PROVIDER}}/user"
      clientId: mcpgen
      clientSecret: the-secret-at-the-provider
      allow:
        - { claims: { team: Café }, scopes: [read] }
# Stored tokens are bound to their tokenUrl, so these URLs are fixed, and tests stand in as the proxy.
sources:
  shared:
    type: http
    url: http://api.invalid
    auth:
      oauth2:
        grant: refresh_token
        tokenUrl: http://api.invalid/token
        clientId: mcpgen
        refreshToken: the-first-refresh-token
  own:
    type: http
    url: http://api.invalid
    auth:
      oauth2:
        grant: authorization_code
        authorizeUrl: http://api.invalid/authorize
        tokenUrl: http://api.invalid/token
        clientId: mcpgen
        scopes: [files, mail]
toolsets:
  reports: ["report*"]
search: true
tools:
  as_server:
    http: { source: shared, url: /me }
  as_user:
    http: { source: own, url: /me }
  report:
    task: true
    input: { title: string }
    returns: "{{title}}, for {{@caller.id}}"
  report_from_api:
    task: true
    input: { title: string }
    http: { source: own, url: /report, query: { title: "{{title}}" } }
