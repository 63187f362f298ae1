name: t
x-input: &x { x: string }
tools:
  psql: { input: *x, command: [psql, -c, "{{x}}"] }
  psql_flags: { input: *x, command: [/usr/bin/psql, -Atc, "select * from t where a = '{{x}}'"] }
  psql_long: { input: *x, command: [psql.exe, "--command={{x}}"] }
  psql_stdin: { input: *x, command: { run: [psql, app], stdin: "{{x}}" } }
  psql_dash: { input: *x, command: { run: [psql, -f, "-"], stdin: "{{x}}" } }
  sqlite: { input: *x, command: [sqlite3, -json, a.db, "{{x}}"] }
  sqlite_cmd: { input: *x, command: [sqlite3, -cmd, "{{x}}", a.db, "select 1"] }
  sqlite_stdin: { input: *x, command: { run: [sqlite3, a.db], stdin: "{{x}}" } }
  mysql: { input: *x, command: [mysql, app, "-e{{x}}"] }
  mongo: { input: *x, command: [mongosh, --eval, "{{x}}"] }
  redis: { input: *x, command: [redis-cli, -n, "1", "{{x}}"] }
  lua: { input: *x, command: [redis-cli, EVAL, "{{x}}", "0"] }
  jq: { input: *x, command: [jq, -r, --arg, a, b, ".{{x}}", a.json] }
  find: { input: *x, command: [find, ., -exec, "{{x}}", "{}", ";"] }
  find_awk: { input: *x, command: [find, ., -exec, awk, "{{x}}", "{}", ";"] }
  git: { input: *x, command: [git, -c, "{{x}}", log] }
  foreach: { input: *x, command: [git, submodule, foreach, "{{x}}"] }
  make: { input: *x, command: [make, "{{x}}"] }
  sudo: { input: *x, command: [sudo, -u, postgres, psql, -c, "{{x}}"] }
  docker: { input: *x, command: [docker, exec, db, mariadb, -e, "{{x}}"] }
  docker_sed: { input: *x, command: [docker, exec, web, sed, "{{x}}", a.txt] }
  pod: { input: *x, command: [kubectl, exec, -n, prod, web, "--", "{{x}}"] }
  uv: { input: *x, command: [uv, run, "{{x}}"] }
  shell: { input: *x, command: { run: [bash], stdin: "echo {{x}}" } }
  shell_s: { input: *x, command: { run: [sh, -s, a], stdin: "{{x}}" } }
  python: { input: *x, command: { run: [env, python3, "-", a], stdin: "{{x}}" } }
  awk: { input: *x, command: { run: [awk, -f, "-", a.txt], stdin: "{{x}}" } }
  ssh: { input: *x, command: { run: [ssh, -p, "22", host], stdin: "{{x}}" } }
  ssh_psql: { input: *x, command: { run: [ssh, host, psql], stdin: "{{x}}" } }
  variable: { input: *x, command: { run: [sh, -c, 'cd db && psql -c "$Q"'], env: { Q: "{{x}}" } } }
  evaluated: { input: *x, command: [sh, -c, 'eval "$1"', sh, "{{x}}"] }
  piped: { input: *x, command: [sh, -c, 'echo "$1" | sqlite3 a.db', sh, "{{x}}"] }
