// Programs that run some of their arguments, or their input, as code.

export interface CodeReader {
  names: RegExp;
  /** Options whose value is code. */
  code?: RegExp;
  /** The operands that are code: from the first number up to the second. */
  operands?: readonly [from: number, to: number];
  /** Options that one value follows, and those that two follow. */
  valued?: RegExp;
  paired?: RegExp;
  /** It runs its input, unless it gets code in an option or more operands than this. */
  stdin?: number;
  /** Options that keep it from running its input, without being code. */
  quiet?: RegExp;
  fix?: string;
}

const ANY = Number.POSITIVE_INFINITY;
const BIND = 'Use the "sql" action, which binds values, or its "adhoc" for a read-only query.';
const IN_ENV = 'Pass it through "env", and read the variable in a fixed script.';

export const SHELLS = /^(a|ba|da|k|mk|z)?sh$/;

export const CODE_READERS: readonly CodeReader[] = [
  { names: /^psql$/, code: /^(-[aAbeEnqtxX1]*[cf]|--command|--file)$/, stdin: ANY, fix: BIND },
  {
    names: /^(mysql|mariadb|mysqlsh)$/,
    code: /^(-[BEHnNrstvX]*e|--execute|--init-command|--pager)$/,
    stdin: ANY,
    fix: BIND,
  },
  {
    names: /^(sqlite3?|duckdb)$/,
    code: /^--?(c|s|f)$/,
    valued: /^--?(cmd|init|separator|newline|nullvalue|vfs)$/,
    operands: [1, ANY],
    stdin: 1,
    fix: BIND,
  },
  { names: /^(sqlite3?|duckdb)$/, code: /^--?(cmd|init)$/, fix: BIND },
  { names: /^(sqlcmd|clickhouse(-client|-local)?|snowsql)$/, code: /^(-[qQi]|--query)$/, stdin: ANY },
  { names: /^(cqlsh|trino|cockroach)$/, code: /^(-e|--execute)$/, stdin: ANY },
  { names: /^mongo(sh)?$/, code: /^(--eval|-f|--file)$/, stdin: ANY, fix: IN_ENV },
  { names: /^(redis|valkey)-cli$/, valued: /^(-[hpsanuri]|--user|--pass)$/, operands: [0, 1], stdin: 0 },
  {
    names: /^(jq|gojq|jaq|yq)$/,
    code: /^(-f|--from-file|--expression)$/,
    valued: /^(-[LIop]|--indent|e|eval|ea|eval-all)$/,
    paired: /^--(arg|argjson|slurpfile|rawfile)$/,
    operands: [0, 1],
    fix: "Pass it as data, with --arg or through the environment, to a fixed filter.",
  },
  { names: /^find$/, code: /^-(exec|execdir|ok|okdir)$/ },
  { names: /^git$/, code: /^--(exec|upload-pack|receive-pack|extcmd|open-files-in-pager|\w+-filter)$/ },
  { names: /^(g|bsd)?tar$/, code: /^(-I|--(to-command|checkpoint-action|use-compress-program))$/ },
  { names: /^rsync$/, code: /^(-[a-z]*e|--rsh|--rsync-path)$/ },
  { names: /^(scp|sftp)$/, code: /^-[oS]$/ },
  // An operand such as `X:=$(shell …)` is evaluated.
  { names: /^g?make$/, code: /^(-[Ef]|--eval|--file)$/, valued: /^-[CIjloW]$/, operands: [0, ANY] },
  { names: /^(n?vim?|ex)$/, code: /^(-c|--cmd)$/ },
  {
    names: /^(gdb|emacs|octave|r|gnuplot|expect|lftp)$/,
    code: /^(-[ec]|-ex|--?eval|--eval-command)$/,
    stdin: 0,
  },
  { names: /^(flock|script|runuser|npx)$/, code: /^(-[a-z]*c|--command)$/ },
  { names: /^eval$/, operands: [0, ANY] },
  { names: /^(ed|dc|at|batch|sftp|ftp|sqlplus)$/, stdin: ANY },
  { names: /^(crontab|tclsh|parallel|cmd)$/, stdin: 0 },
  { names: /^(powershell|pwsh)$/, valued: /^-(executionpolicy|ep)$/i, stdin: 0, fix: IN_ENV },
  { names: /^ssh$/, valued: /^-[bcDEeFIiJLlmOopRSWw]$/, stdin: 1 },
  { names: /^((a|ba|c|da|fi|k|mk|tc|z)?sh)$/, valued: /^-[a-z]*o$/, stdin: 0, fix: IN_ENV },
  {
    names: /^(python|pypy|py|node|nodejs|perl|ruby|php|lua|luajit|osascript|julia)[\d.]*$/,
    quiet: /^(-m|-[a-z]*[ceEr].+|--(eval|print)=.*)$/,
    stdin: 0,
    fix: IN_ENV,
  },
  { names: /^([gmn]?awk|g?sed)$/, code: /^(-f|--file)$/, fix: IN_ENV },
];

/** These run another program, which stands somewhere among their arguments. */
export const WRAPPERS =
  /^(env|sudo|doas|nice|ionice|nohup|setsid|stdbuf|time|timeout|xargs|busybox|exec|npx|bunx|uvx|flock|chroot|nsenter|unshare|runuser|gosu|taskset|strace|firejail|bwrap|parallel|find|ssh|wsl)$/;
/** These do after `exec` or `run`. */
export const RUNNERS =
  /^(docker(-compose)?|podman|nerdctl|kubectl|oc|uv|poetry|pipenv|conda|bundle|npm|pnpm|yarn)$/;
