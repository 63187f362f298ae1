# yaml-language-server: $schema=./mcpgen.schema.json
mcpgen: 1
name: hello
version: 0.1.0
description: A starter with a tool, a URI template and a prompt.

env:
  GREETING: { description: The word that opens each greeting., default: Hello }

tools:
  greet:
    description: Greet someone by name.
    input:
      name: { type: string, description: Whom to greet. }
      shout: { type: boolean, default: false, description: Answer in capitals. }
    returns: "{{@env.GREETING}}, {{#if shout}}{{upper name}}{{else}}{{name}}{{/if}}!"

  # A tool that calls an API. Each value is encoded for the place where it stands.
  # get_user:
  #   description: Look up a GitHub user.
  #   input:
  #     login: { type: string, description: The user's login. }
  #   http: https://api.github.com/users/{{login}}
  #   select: "{name: name, repositories: public_repos}"

resources:
  greeting:
    uri: greeting://{name}
    description: A greeting card for one person.
    mimeType: application/json
    returns:
      to: "{{name}}"
      text: "{{@env.GREETING}}, {{name}}!"

prompts:
  welcome:
    description: Write a welcome note for a new colleague.
    input:
      name: { type: string, description: The colleague's name. }
      tone: { type: string, enum: [warm, formal, playful], default: warm, description: How the note sounds. }
    body: Write a short, {{tone}} welcome note for {{name}}, who joins the team today.

# Run these with `mcpgen test`.
tests:
  - name: greets by name
    tool: greet
    env: { GREETING: Hello }
    input: { name: World }
    expect: { text: "Hello, World!" }

  - name: says which argument is missing
    tool: greet
    expect: { error: name }

  # A test of the tool that calls an API. The mock answers, so it needs no network.
  # - name: looks up a user
  #   tool: get_user
  #   input: { login: octocat }
  #   mock:
  #     - request: GET /users/octocat
  #       json: { name: The Octocat, public_repos: 8 }
  #   expect:
  #     json: { repositories: 8 }

  - name: addresses the card
    resource: greeting://World
    expect:
      json: { to: World }

  - name: welcomes warmly by default
    prompt: welcome
    input: { name: World }
    expect: { contains: warm welcome note for World }
