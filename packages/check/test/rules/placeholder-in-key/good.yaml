name: demo
tools:
  find:
    input: { field: string }
    http:
      url: https://example.com/items
      query: { "filter[name]": "{{#if (eq field 'name')}}a{{/if}}", "{kept}": b }
