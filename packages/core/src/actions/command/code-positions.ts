// Which elements of a command line are run rather than read: the program, and the script of an interpreter.

/** An element's literal start, and whether a caller's value follows. */
export interface Word {
  text: string;
  fromCaller: boolean;
}

export interface CodePosition {
  index: number;
  /** The interpreter whose script it is. Undefined when it names a program. */
  interpreter?: string;
}

interface Interpreter {
  names: RegExp;
  /** Options that a script follows. Without one, the first operand is the script. */
  script: RegExp;
  /** Options that name more code to load, before the script. */
  preload?: RegExp;
  /** Options that a plain value follows. */
  valued?: RegExp;
  /** What follows the script belongs to it. Other interpreters go on reading options. */
  handsOver?: boolean;
}

const INTERPRETERS: readonly Interpreter[] = [
  {
    names: /^(a|ba|c|da|fi|k|mk|tc|z)?sh$/,
    script: /^(-[a-z]*c[a-z]*|--command)$/,
    valued: /^([-+][a-z]*o|--(rc|init-)file)$/i,
    handsOver: true,
  },
  { names: /^(python|pypy|py)[\d.]*$/, script: /^-[A-Za-z]*[cm]$/, valued: /^-[WX]$/, handsOver: true },
  {
    names: /^(node|nodejs|tsx)$/,
    script: /^(-[ep]|-pe|--eval|--print)$/,
    preload: /^(-r|--(require|import|loader|env-file))$/,
    valued: /^(-C|--(conditions|input-type|title))$/,
  },
  { names: /^(bun|deno)$/, script: /^(-[ep]|--eval|--print|eval|run)$/, handsOver: true },
  {
    names: /^(perl|ruby|lua|luajit|osascript|rscript|julia)[\d.]*$/,
    script: /^-\w*[eE]$/,
    preload: /^-[Ir]$/,
  },
  { names: /^php[\d.]*$/, script: /^-[rBRE]$/, preload: /^-d$/ },
  { names: /^[gmn]?awk$/, script: /^(-[ef]|--source|--file)$/, valued: /^-[vF]$/ },
  { names: /^g?sed$/, script: /^(-[a-zA-Z]*[ef]|--expression|--file)$/ },
];

/** Variables that decide which code a program loads. */
export const LOADER_VARIABLES =
  /^(PATH|PATHEXT|COMSPEC|BASH_ENV|(LD|DYLD)_\w+|NODE_(OPTIONS|PATH)|PYTHON(PATH|HOME|STARTUP)|PERL5(OPT|LIB)|RUBY(OPT|LIB)|GIT_(SSH\w*|EXTERNAL_DIFF|EXEC_PATH))$/i;

/** These join their arguments into one line for a shell. */
export const JOINERS = /^(cmd|powershell|pwsh|ssh|su|watch)$/;
/** These run the program that their first operand names. */
const LAUNCHERS = /^(env|sudo|doas|nice|nohup|setsid|stdbuf|time|timeout|xargs|busybox|npx|bunx|uvx)$/;
/** A launcher's options that name a program, or a package to take it from. */
const PROGRAM_OPTIONS = /^(-S|--(split-string|package|call|from|with)=)/;

export const programName = (text: string): string => text.toLowerCase().replace(/^.*[\\/]|\.(exe|cmd)$/g, "");

const interpreterOf = ({ text, fromCaller }: Word): Interpreter | undefined =>
  fromCaller ? undefined : INTERPRETERS.find(({ names }) => names.test(programName(text)));

/** The first element through which a caller could run code of their own. */
export function callerCode(words: readonly Word[]): CodePosition | undefined {
  // An interpreter may also stand further on, as after `docker exec`. Its script option gives it away.
  const startsCommand = (word: Word, index: number): boolean => {
    const script = interpreterOf(word)?.script;
    return index === 0 || (!!script && words.slice(index + 1).some(({ text }) => script.test(text)));
  };
  return words
    .map((word, index) => (startsCommand(word, index) ? inCommand(words, index) : undefined))
    .find(Boolean);
}

function inCommand(words: readonly Word[], start: number): CodePosition | undefined {
  const program = words[start];
  if (!program) return undefined;
  if (program.fromCaller) return { index: start };
  const name = programName(program.text);
  const find = (test: (word: Word, index: number) => boolean): number =>
    words.findIndex((word, index) => index > start && test(word, index));
  if (LAUNCHERS.test(name)) {
    const valued = name === "timeout" ? /^(-s|--signal)$/ : /^-[ug]$/;
    const choosesProgram = ({ text, fromCaller }: Word, index: number): boolean =>
      /^(-|\d|\w+=)/.test(text)
        ? fromCaller && (PROGRAM_OPTIONS.test(text) || LOADER_VARIABLES.test(text.split("=")[0] ?? ""))
        : !valued.test(words[index - 1]?.text ?? "");
    return inCommand(words, find(choosesProgram));
  }
  const interpreter = interpreterOf(program);
  let index = interpreter ? inScript(words, start, interpreter) : -1;
  if (JOINERS.test(name)) {
    // PowerShell hands what follows `-File SCRIPT` to that script, as data.
    const file = name.startsWith("p") ? find(({ text }) => /^-f(ile)?$/i.test(text)) : -1;
    index = find(({ fromCaller }, at) => fromCaller && (file === -1 || at <= file + 1));
  }
  return index === -1 ? undefined : { index, interpreter: name };
}

function inScript(words: readonly Word[], start: number, interpreter: Interpreter): number {
  let expected: "script" | "preload" | "value" | undefined;
  let hasScript = false;
  for (const [index, { text, fromCaller }] of [...words.entries()].slice(start + 1)) {
    const isOption = text.startsWith("-");
    if (expected === "value" || (expected === "preload" && !fromCaller)) expected = undefined;
    else if (fromCaller) return hasScript && expected === undefined && !isOption ? -1 : index;
    else if (interpreter.script.test(text)) expected = "script";
    else if (interpreter.preload?.test(text)) expected = "preload";
    else if (interpreter.valued?.test(text)) expected = "value";
    else if (isOption && !(text === "--" && hasScript)) continue;
    else if (expected === undefined || interpreter.handsOver) return -1;
    else [expected, hasScript] = [undefined, true];
  }
  return -1;
}
