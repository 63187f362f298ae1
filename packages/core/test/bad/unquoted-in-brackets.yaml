name: x
tools:
  a:
    input: { id: string }
    http: { url: https://example.com/{{id}} }
