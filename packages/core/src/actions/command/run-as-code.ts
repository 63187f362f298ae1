// Finds a value that a program would run. The checks at load know only shells and interpreters, and only in `run`.
import { callerCode, programName, type Word } from "./code-positions.js";
import { CODE_READERS, type CodeReader, RUNNERS, SHELLS, WRAPPERS } from "./code-readers.js";

/** An argument's literal start, and the free value that follows it, if any. */
export interface ArgumentStart<Value> {
  text: string;
  value?: Value;
}

export interface CommandLine<Value> {
  tokens: readonly ArgumentStart<Value>[];
  stdin?: Value;
  env: Readonly<Record<string, Value | undefined>>;
}

export interface Code<Value> {
  value: Value;
  program: string;
  fix?: string;
}

const STDIN = /^(-|\/dev\/stdin)$/;
const CONTAINER_VALUED =
  /^(-[cefnuvw]|--(container|env|env-file|name|namespace|network|user|volume|workdir))$/;
/** A word of a shell script, or what ends a command. */
const SHELL_WORD = /(?:'[^']*'|"(?:\\.|[^"\\])*"|[^\s;&|'"])+|&&|\|\||[;&|\n]/g;

export function codeIn<Value>(line: CommandLine<Value>): Code<Value> | undefined {
  const { tokens } = line;
  const name = programName(tokens[0]?.text ?? "");
  const verb = RUNNERS.test(name) ? tokens.findIndex(({ text }) => /^(exec|run)$/.test(text)) : -1;
  const isWrapper = WRAPPERS.test(name) || verb !== -1;
  const starts = [...tokens.keys()].filter(
    (at) => at === 0 || (isWrapper && at > verb && !tokens[at]?.value),
  );
  const chosen = verb === -1 ? undefined : programAfter(name, tokens.slice(verb + 1));
  if (chosen) return { value: chosen, program: name };
  return starts.map((at) => inCommand({ ...line, tokens: tokens.slice(at) })).find(Boolean);
}

/** The value that stands where `docker exec NAME` or `uv run` takes a program. */
function programAfter<Value>(runner: string, args: readonly ArgumentStart<Value>[]): Value | undefined {
  const { operands } = split(args, { valued: CONTAINER_VALUED });
  return operands[/^(docker|podman|nerdctl|kubectl|oc)/.test(runner) ? 1 : 0]?.value;
}

function inCommand<Value>(line: CommandLine<Value>): Code<Value> | undefined {
  const [first, ...args] = line.tokens;
  const program = programName(first?.text ?? "");
  const words = line.tokens.map(({ text, value }): Word => ({ text, fromCaller: value !== undefined }));
  const known = callerCode(words);
  const script = known && line.tokens[known.index]?.value;
  if (script) return { value: script, program: known.interpreter ?? (program || "The shell") };
  const special =
    program === "git" ? inGit(args) : /^(redis|valkey)-cli$/.test(program) && after(args, /^eval(_ro)?$/i);
  if (special) return { value: special, program };
  for (const reader of CODE_READERS.filter(({ names }) => names.test(program))) {
    const value = readBy(reader, args, line.stdin);
    if (value) return { value, program, fix: reader.fix };
  }
  return SHELLS.test(program) ? inScript(line) : undefined;
}

const after = <Value>(args: readonly ArgumentStart<Value>[], option: RegExp): Value | undefined =>
  args.find(({ value }, at) => value && option.test(args[at - 1]?.text ?? ""))?.value;

/** A setting before the subcommand can name a program to run, unless its name is fixed and harmless. */
function inGit<Value>(args: readonly ArgumentStart<Value>[]): Value | undefined {
  const [subcommand, action] = split(args, { valued: /^-[cC]$/ }).operands;
  const settings = args.slice(0, subcommand && args.indexOf(subcommand));
  const runs = /^(submodule foreach|bisect run)$/.test(`${subcommand?.text} ${action?.text}`);
  const risky = settings.filter(({ text }) => !/^(user|author|committer)\.\w+=/.test(text));
  return (
    after(risky, /^-c$/) ??
    (runs
      ? args.slice(args.indexOf(action as ArgumentStart<Value>)).find(({ value }) => value)?.value
      : undefined)
  );
}

function readBy<Value>(
  reader: CodeReader,
  args: readonly ArgumentStart<Value>[],
  stdin?: Value,
): Value | undefined {
  const { code, operands } = split(args, reader);
  // With its code in a file, jq reads every operand as data.
  const run = reader.paired && code.length > 0 ? [] : operands.slice(...(reader.operands ?? [0, 0]));
  const value = [...code, ...run].find((token) => token.value)?.value;
  if (value) return value;
  if (code.some(({ text }) => STDIN.test(text))) return stdin;
  if (reader.stdin === undefined || code.length > 0 || args.some(({ text }) => reader.quiet?.test(text)))
    return undefined;
  const isTold = STDIN.test(operands[reader.stdin]?.text ?? "");
  return operands.length <= reader.stdin || isTold ? stdin : undefined;
}

function split<Value>(
  args: readonly ArgumentStart<Value>[],
  { code, valued, paired }: Omit<CodeReader, "names">,
): { code: ArgumentStart<Value>[]; operands: ArgumentStart<Value>[] } {
  const found: ReturnType<typeof split<Value>> = { code: [], operands: [] };
  for (let at = 0; at < args.length; at++) {
    const token = args[at] as ArgumentStart<Value>;
    const { text, value } = token;
    const joined = /^(--[\w-]+)=|^(-[A-Za-z])/.exec(text);
    if (!value && code?.test(text)) found.code.push(...args.slice(++at, at + 1));
    else if (!value && valued?.test(text)) at += 1;
    else if (!value && paired?.test(text)) at += 2;
    else if (joined && code?.test(joined[1] ?? joined[2] ?? ""))
      found.code.push({ text: text.slice(joined[0].length), value });
    else if (!text.startsWith("-") || text === "-") found.operands.push(token);
  }
  return found;
}

/** A fixed script may hand a variable, an argument or its input to a program that runs it. */
function inScript<Value>({ tokens, stdin, env }: CommandLine<Value>): Code<Value> | undefined {
  const at = tokens.findIndex(({ text }) => /^-[a-z]*c$/.test(text));
  if (at === -1)
    return stdin && tokens.some(({ text }) => text === "-s")
      ? { value: stdin, program: "The shell" }
      : undefined;
  const given = tokens.slice(at + 2).map(({ value }) => value);
  const variable = (name: string): Value | undefined =>
    /^\d$/.test(name)
      ? given[Number(name)]
      : name === "@"
        ? given.find(Boolean)
        : Object.hasOwn(env, name)
          ? env[name]
          : undefined;
  let line: CommandLine<Value> & { tokens: ArgumentStart<Value>[] } = { tokens: [], stdin, env: {} };
  for (const word of [...(tokens[at + 1]?.text.match(SHELL_WORD) ?? []), ";"]) {
    if (/^[;&|\n]/.test(word)) {
      const code = codeIn(line);
      if (code) return code;
      const piped = line.tokens.find(({ value }) => value)?.value ?? line.stdin;
      line = { tokens: [], stdin: word === "|" ? piped : stdin, env: {} };
    } else if (line.tokens.length > 0 || !/^(\w+=|(if|then|else|do|while|!)$)/.test(word)) {
      const variables = word.startsWith("'") ? [] : [...word.matchAll(/(?<!\\)\$\{?(\d|@|\w+)/g)];
      const free = variables.find(([, name = ""]) => variable(name));
      line.tokens.push({
        text: word.slice(0, free?.index).replace(/["']/g, ""),
        value: free && variable(free[1] ?? ""),
      });
    }
  }
  return undefined;
}
