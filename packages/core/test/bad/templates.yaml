name: x
x-t: &t { input: { a: string } }
tools:
  a: { <<: *t, returns: "{{#if a}}x{{/each}}" }
  b: { <<: *t, returns: '{"k":{{a}}}' }
  c: { <<: *t, returns: "{{a[0]}}" }
  d: { <<: *t, returns: "{{> partial}}" }
  e: { <<: *t, returns: "{{#if eq a 1}}x{{/if}}" }
  f: { <<: *t, returns: "{{upper a a}} {{segments a}}" }
  g: { <<: *t, returns: "{{#loop a}}x{{/loop}}" }
  h: { <<: *t, file: x.json, select: "items[" }
  i: { <<: *t, file: x.json, select: "lenght(@)" }
  j: { <<: *t, file: x.json, select: "$a" }
