name: demo
sources:
  docs: { type: files, root: nowhere }
  db: { type: sqlite, path: lost.db }
  made: { type: sqlite, path: lost.json.db, writable: true }
  other: { type: mcp, run: [./lost-server] }
tools:
  data: { file: lost.json }
  listing: { file: { source: docs, list: . } }
  query: { sql: { source: db, query: select 1 } }
  picture: { content: [{ type: image, file: lost.png }] }
  script: { command: [./lost.sh] }
  elsewhere: { command: { run: [ls], cwd: lost } }
  write: { sql: { source: made, query: select 1 } }
  fronted: { mcp: { tool: a } }
