name: demo
env:
  # mcpgen-ignore unused-variable -- the proxy reads it
  HTTPS_PROXY:
  NO_PROXY: # mcpgen-ignore unused-variable
tools:
  a:
    input:
      # mcpgen-ignore unused-input, host-input-schema
      # Kept for old clients.
      tags: array
    returns: a
prompts:
  p:
    input: { name: string }
    # mcpgen-ignore foreign-placeholder because the model fills it in
    body: |
      Answer in this form:
      Dear {name}
