name: programs
sources:
  neither: { type: mcp }
  both: { type: mcp, run: [server], url: "https://example.com/mcp" }
  local: { type: mcp, run: [server], headers: { a: b } }
  remote: { type: mcp, url: example.com/mcp, env: { A: b } }
x-input: &input { name: string }
tools:
  line: { command: git log }
  one-element: { command: [git log] }
  program: { input: *input, command: ["{{name}}"] }
  script: { input: *input, command: [sh, -c, "echo {{name}}"] }
  loader: { input: *input, command: { run: [ls], env: { LD_PRELOAD: "{{name}}" } } }
  nothing: { mcp: { source: local } }
  resource: { mcp: { source: local, resource: "note://1", arguments: { a: 1 } } }
  text: { mcp: { source: local, tool: add, arguments: a=1 } }
