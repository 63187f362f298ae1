name: demo
env: { DATA: { default: made-later.json } }
sources:
  out: { type: files, root: made-later, writable: true }
  db: { type: sqlite, path: new.db, init: "create table if not exists t (a)" }
tools:
  here: { file: good.yaml }
  configured: { file: "{{@env.DATA}}" }
  absolute: { file: /etc/of-another-machine }
  save: { file: { write: state.json, content: {} } } # mcpgen-ignore unused-source
  load: { file: state.json } # mcpgen-ignore unused-source
  inSource: { file: { source: out, read: later.txt } }
  query: { sql: select 1 }
  program: { command: [git, status] }
  data: { returns: { file: { read: not a path } } }
  inMade: { command: { run: [./made.sh], cwd: made-later } }
