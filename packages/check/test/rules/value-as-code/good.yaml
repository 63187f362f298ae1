name: t
x-input: &x { x: string }
tools:
  psql: { input: *x, command: { run: [psql, -v, "name={{x}}"], stdin: "select :'name'" } }
  copy: { input: *x, command: { run: [psql, -c, "copy t from stdin"], stdin: "{{x}}" } }
  database: { input: *x, command: [mysql, -e, "show tables", "{{x}}"] }
  sqlite: { input: *x, command: [sqlite3, "{{x}}", .tables] }
  imported: { input: *x, command: { run: [sqlite3, a.db, ".import /dev/stdin t"], stdin: "{{x}}" } }
  redis: { input: *x, command: [redis-cli, GET, "{{x}}"] }
  jq: { input: *x, command: [jq, --arg, name, "{{x}}", ".[$name]", a.json] }
  jq_input: { input: *x, command: { run: [jq, .a], stdin: "{{x}}" } }
  jq_file: { input: *x, command: [jq, -f, a.jq, "{{x}}"] }
  find: { input: *x, command: [find, ., -name, "{{x}}", -exec, grep, -l, "{{x}}", "{}", ";"] }
  grep: { input: *x, command: [grep, psql, -c, "{{x}}"] }
  git: { input: *x, command: [git, -c, "user.name={{x}}", -C, "{{x}}", commit, -c, "{{x}}"] }
  docker: { input: *x, command: [docker, exec, "{{x}}", cat, "{{x}}"] }
  logs: { input: *x, command: [docker, logs, "{{x}}"] }
  awk: { input: *x, command: { run: [awk, "{ print $1 }"], stdin: "{{x}}" } }
  python: { input: *x, command: { run: [python3, -m, json.tool], stdin: "{{x}}" } }
  shell: { input: *x, command: { run: [sh, -c, 'grep -c -e "$WORD" | sort'], env: { WORD: "{{x}}" }, stdin: "{{x}}" } }
  ssh: { input: *x, command: { run: [ssh, host, wc], stdin: "{{x}}" } }
  narrow:
    input: { n: integer, table: { enum: [a, b] }, name: { type: string, pattern: "^[a-z]+$" } }
    command: [psql, -c, "select '{{name}}', '{{@now}}' from {{table}} limit {{n}}"]
