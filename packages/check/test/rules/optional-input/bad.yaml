name: demo
sources:
  folder: { type: files, root: . }
tools:
  path:
    input: { id: { type: string, optional: true } }
    http: https://example.com/items/{{upper id}}
  sum:
    input: { tip: { type: number, optional: true } }
    returns: "{{add 10 tip}}"
resources:
  file:
    uri: notes://all{?name}
    file: "{{name}}.md"
