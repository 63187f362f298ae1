name: x
sources:
  one: { type: http, url: "https://one.example.com" }
  two: { type: http, url: "https://two.example.com/{{id}}" }
tools:
  ambiguous: { http: /x }
  unconfined: { input: { a: string }, file: "{{a}}" }
