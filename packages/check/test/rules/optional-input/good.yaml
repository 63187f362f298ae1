name: demo
sources:
  folder: { type: files, root: . }
  db: { type: sqlite, path: ":memory:" }
tools:
  others:
    input: { ids: { type: array, items: { type: integer }, default: [] }, more: { type: array, items: { type: integer }, optional: true } }
    sql: select * from items where id not in ({{ids}}) and ({{more}} is null or id not in ({{more}}))
  query:
    input: { q: { type: string, optional: true }, page: { type: integer, default: 1 } }
    http: https://example.com/items/{{page}}?q={{q}}
  guarded:
    input: { id: { type: string, optional: true } }
    http: https://example.com/items{{#if id}}/{{id}}{{/if}}
  defaulted:
    input: { tip: { type: number, optional: true } }
    returns: "{{add 10 (default tip 0)}}"
  steered:
    input: { id: { type: string, optional: true } }
    steps:
      - { unless: "{{id}}", fail: Give an id. }
      - http: https://example.com/items/{{id}}
  search:
    input: { text: string, glob: { type: string, optional: true } }
    file: { search: "{{text}}", glob: "{{glob}}" }
  patch:
    input: { id: string, note: { type: string, optional: true }, city: { type: string, optional: true } }
    steps:
      - http:
          method: PATCH
          url: https://example.com/wrapped
          json: { id: "{{id}}", attributes: { note: "{{note}}", city: "{{city}}" } }
      - http:
          method: PATCH
          url: https://example.com/never-empty
          json: { note: "{{note}}", address: { id: "{{id}}", city: "{{city}}" }, cleared: {} }
      - http: { url: https://example.com/graphql, json: { note: "{{note}}", variables: { city: "{{city}}" } } }
