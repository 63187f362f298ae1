name: demo
tools:
  none: { returns: a }
  blank:
    description: " "
    input: { id: { type: string, description: "" } }
    returns: "{{id}}"
resources:
  r: { uri: "r://one", returns: a }
prompts:
  p: { body: a }
