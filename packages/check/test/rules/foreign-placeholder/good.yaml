name: demo
env: { REGION: }
tools:
  graphql:
    input: { name: string }
    http:
      url: https://example.com/graphql
      query: { query: "{user {name} }", $top: 5 }
      json: { query: "query($name: String) { user(login: $name) {name} }", variables: { name: "{{name}}" } }
  script:
    input: { text: string }
    command:
      run: [sh, -c, 'echo "${text}" "${REGION}" $HOME']
      env: { text: "{{text}}", REGION: "{{@env.REGION}}" }
prompts:
  price:
    input: { amount: number }
    body: It costs ${{amount}}. Explain ${PATH}, {braces} and \{{amount}}.
