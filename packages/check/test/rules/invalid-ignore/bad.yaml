name: demo
tools:
  # mcpgen-ignore
  a: { returns: a }
  # mcpgen-ignore unused-imput
  b: { returns: b }
  # mcpgen-ignore unknown-key
  c: { returns: c }
