name: demo
env: { HEADER: }
tools:
  find:
    input: { field: string }
    http:
      url: https://example.com/items
      query: { "filter[{{field}}]": a }
      headers: { Accept: text/plain }
  nested: { returns: { outer: [{ "{{@env.HEADER}}": 1 }] } }
