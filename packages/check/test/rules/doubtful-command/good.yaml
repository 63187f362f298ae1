name: t
x-list: &list { x: { type: array, items: { type: string } } }
x-maybe: &maybe { a: { type: string, optional: true } }
tools:
  repeated: { input: *list, command: [tar, -c, "{{#each x}}--exclude={{this}}{{/each}}", .] }
  operands: { input: *list, command: [rm, -f, "{{x}}", [--, "{{x}}"]] }
  joined: { input: *list, command: [ps, [-o, '{{join x ","}}']] }
  json: { input: *list, command: [tool, "--ids={{json x}}"] }
  several: { input: *list, command: [tool, "{{#if x}}--files{{/if}}", "{{x}}"] }
  switch: { input: { i: boolean }, command: [tool, -n, "{{#if i}}-i{{/if}}", "--cache={{i}}"] }
  grouped: { input: *maybe, command: [git, log, [--author, "{{a}}"], --oneline] }
  operand: { input: *maybe, command: [git, log, --oneline, "{{a}}", --, src] }
  setApart: { input: *maybe, command: [git, log, --oneline, ["{{a}}"], --stat] }
  defaulted: { input: *maybe, command: [git, log, --author, '{{default a "me"}}', --oneline] }
  steered: { input: *maybe, steps: [{ if: "{{a}}", command: [git, log, --author, "{{a}}", --oneline] }] }
  spaces: { command: [tool, "--format=%h %s", --cflags, "-O2 -g", "-d ", -m, two words] }
  find: { command: [find, ., -name, "*.yaml", -exec, wc, "{}", ";"] }
  pathspec: { command: [git, ls-files, "*.yaml"] }
  patterns: { command: [grep, -r, --include, "*.ts", -e, a, -e, "b.*"] }
  fasta: { command: [grep, -c, ">", genes.fa] }
  cut: { command: [cut, -f, "1", -d, "|", table] }
  tr: { command: [tr, ",", "|"] }
  awk: { command: [awk, $NF, table] }
  script: { command: [sh, -c, "$HOME/bin/tool *.yaml | head"] }
  remote: { command: [ssh, host, ls, "~/x", "|", head] }
  codes: { command: { run: [diff, a, b], okCodes: [0, 1] } }
