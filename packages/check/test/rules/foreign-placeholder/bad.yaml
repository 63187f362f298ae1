name: demo
env: { TOKEN: { secret: true }, REGION: }
sources:
  api:
    type: http
    url: https://example.com/$REGION
    auth: { bearer: "${TOKEN}" }
    headers: { X-Team: "${TEAM}" }
tools:
  braces:
    input: { id: string }
    http: /items/{id}
    returns: "{{id}}"
  colon:
    input: { id: string }
    http: /items/:id
prompts:
  review:
    input: { code: string }
    body: |
      Review this:
      ${code}
