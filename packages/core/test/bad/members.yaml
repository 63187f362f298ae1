name: x
websiteUrl: example.com
icons: [{ src: ./icon.png }]
tools:
  t:
    input:
      count: integer
      name: string
      any: object
      open: { type: object, properties: { a: {} }, additionalProperties: true }
      user:
        type: object
        properties:
          address: { type: object, properties: { city: { type: string } } }
    returns:
      - "{{name.length}} {{any.a.b}} {{open.b}} {{user.address.city}} {{#each any}}{{user.x}}{{/each}}"
      - "{{user.adress.city}} {{@root.user.address.town}}"
      - "{{count.value}}"
