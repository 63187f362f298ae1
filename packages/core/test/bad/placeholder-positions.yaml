name: x
env: { KEY: {} }
x-shared: &shared "{{twice}}"
prompts:
  literal:
    input: { city: string }
    body: | # {{ctiy}} in a comment
      The ctiy of {{city}},
        then {{ctiy}} and {{#each city}}{{fine}} {{../nope}}{{/each}}
  folded:
    body: >-
      one
      two {{KEY}} {{env.KEY}}
  quoted:
    body: "a\tb \"{{lookup gone \"k\"}}\" {{@itme}} {{@item}} {{@result}}"
  first: { body: *shared }
  second: { body: *shared }
