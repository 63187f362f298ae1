name: demo
sources:
  folder: { type: files, root: . }
  db: { type: sqlite, path: ":memory:" }
tools:
  others:
    input: { ids: { type: array, items: { type: integer }, optional: true } }
    sql: select * from items where id not in ({{ids}})
  path:
    input: { id: { type: string, optional: true } }
    http: https://example.com/items/{{upper id}}
  sum:
    input: { tip: { type: number, optional: true } }
    returns: "{{add 10 tip}}"
  patch:
    input:
      note: { type: string, optional: true }
      city: { type: string, optional: true }
      tag: { type: string, optional: true }
    http:
      method: PATCH
      url: https://example.com/items/1
      json:
        item:
          note: "{{note}}"
          address: { city: "{{trim city}}" }
          tags: ["{{#if (present tag)}}{{tag}}{{/if}}"]
resources:
  file:
    uri: notes://all{?name}
    file: "{{name}}.md"
