name: demo
sources:
  docs: { type: files, root: nowhere }
  db: { type: sqlite, path: lost.db }
tools:
  data: { file: lost.json }
  listing: { file: { source: docs, list: . } }
  query: { sql: select 1 }
  picture: { content: [{ type: image, file: lost.png }] }
  script: { command: [./lost.sh] }
