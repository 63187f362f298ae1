nmae: x
version: 1.10
env:
  A: value
  B: { secret: yes }
sources:
  a: { type: htp, url: "https://x" }
  b: { type: http, url: api.example.com, auth: {} }
tools:
  one:
    descripton: hi
    parameters:
      from: strng
      to: { type: string, description: Hello, world, required: true, minimun: 1 }
      n: { type: int, pattern: "(" }
    http: https://x.com/rate/{{form}}/{{to}}
    timeout: 30
    returns: { { to } }
  two:
    input: [a]
    returns: |
      line {{a}}
      {{#if a}} {{@env.C}} {{uper a}} {{@result}}
      {{/if}}
  two: {}
  three:
    http: { url: "https://{{h}}/x", method: FETCH, json: { a: 1 }, body: x }
    input: { h: string }
    select: "a[{{h}}]"
  four:
    steps:
      - id: a
        returns: "{{@steps.b}}"
      - if: a > 1
        fail: "{{oops"
  five:
resources:
  r: { returns: x }
  s: { uri: "x://{{id}}", returns: x }
prompts:
  p: { body: "{{#each x}}", messages: [] }
