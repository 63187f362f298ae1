name: demo
defaults:
  fallback: { returns: "No answer about {{topic}}." }
tools:
  nested:
    input: { rows: { type: array, items: { type: string } }, a: string, b: string, c: boolean }
    returns: "{{#each rows}}{{../a}}{{@root.b}}{{else}}{{#if c}}none{{/if}}{{/each}}"
  selected:
    input: { topic: string, id: string, max-size: number }
    http: https://example.com/items
    select: '[?id == $input.id && size < $input."max-size"]'
  everything:
    input: { a: string }
    http: { url: "https://example.com/items", json: "{{@root}}" }
  handled:
    input: { a: string }
    steps: [{ handler: ./tools.mjs }]
  confirmed:
    input: { reason: string }
    confirm: Go on, because {{reason}}?
    returns: done
