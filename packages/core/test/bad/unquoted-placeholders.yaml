name: x
env: { URL: {} }
tools:
  a:
    http: {{@env.URL}}/items
  b:
    input: { id: string }
    returns: {{id}}
  c:
    descriptoin: Still checked.
    returns: x
