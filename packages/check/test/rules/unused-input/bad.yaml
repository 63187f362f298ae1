name: demo
tools:
  plain:
    input: { used: string, spare: string }
    returns: "{{used}}"
  shadowed:
    input: { rows: { type: array, items: { type: object } }, title: string }
    returns: "{{#each rows}}{{title}}{{/each}}"
  whole:
    inputSchema: { type: object, properties: { spare: { type: string } } }
    returns: fixed
resources:
  note: { uri: "notes://{folder}/{id}", returns: "{{folder}}" }
