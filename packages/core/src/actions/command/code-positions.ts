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
  /** Options that a plain value follows. */
  valued?: RegExp;
}

const SHELL: Interpreter = {
  names: /^(a|ba|c|da|fi|k|mk|tc|z)?sh$/,
  script: /^(-[a-z]*c[a-z]*|--command)$/,
  valued: /^[-+][a-z]*o$/i,
};

const INTERPRETERS: readonly Interpreter[] = [
  SHELL,
  { names: /^(node|nodejs|tsx|bun|deno)$/, script: /^(-e|-p|-pe|--eval|--print|eval|run)$/ },
  { names: /^(python|pypy|py)[\d.]*$/, script: /^-[A-Za-z]*[cm]$/, valued: /^-[WX]$/ },
  { names: /^(perl|ruby|lua|luajit|osascript|rscript|julia)[\d.]*$/, script: /^-\w*[eE]$/ },
  { names: /^php[\d.]*$/, script: /^-[rBRE]$/, valued: /^-d$/ },
  { names: /^[gmn]?awk$/, script: /^(-[ef]|--source|--file)$/, valued: /^-[vF]$/ },
  { names: /^g?sed$/, script: /^(-[a-zA-Z]*[ef]|--expression|--file)$/ },
];

/** These join their arguments into one line for a shell. */
const JOINERS = /^(cmd|powershell|pwsh|ssh|su|watch)$/;
/** These run the program that their first operand names. */
const LAUNCHERS = /^(env|sudo|doas|nice|nohup|setsid|stdbuf|time|timeout|xargs|busybox|npx|bunx|uvx)$/;

const programName = (text: string): string => text.toLowerCase().replace(/^.*[\\/]|\.(exe|cmd)$/g, "");

/** The first element through which a caller could run code of their own. */
export function callerCode(words: readonly Word[]): CodePosition | undefined {
  // A shell may also stand further on, as after `docker exec`.
  const starts = [...words.keys()].filter(
    (index) =>
      index === 0 ||
      (isInterpreter(words[index]) && words.slice(index + 1).some(isScriptOptionOf(words[index]))),
  );
  return starts.map((start) => inCommand(words, start)).find(Boolean);
}

const interpreterOf = (word: Word | undefined): Interpreter | undefined =>
  word && !word.fromCaller ? INTERPRETERS.find(({ names }) => names.test(programName(word.text))) : undefined;

const isInterpreter = (word: Word | undefined): boolean => interpreterOf(word) !== undefined;

const isScriptOptionOf =
  (program: Word | undefined) =>
  ({ text }: Word): boolean =>
    interpreterOf(program)?.script.test(text) ?? false;

function inCommand(words: readonly Word[], start: number): CodePosition | undefined {
  const program = words[start];
  if (!program) return undefined;
  if (program.fromCaller) return { index: start };
  const name = programName(program.text);
  const find = (test: (word: Word, index: number) => boolean): number =>
    words.findIndex((word, index) => index > start && test(word, index));
  if (LAUNCHERS.test(name)) {
    const isUser = (index: number): boolean => /^-[ug]$/.test(words[index - 1]?.text ?? "");
    return inCommand(
      words,
      find(({ text }, index) => !/^(-|\d|\w+=)/.test(text) && !isUser(index)),
    );
  }
  const interpreter = interpreterOf(program);
  let index = interpreter ? inScript(words, start, interpreter) : -1;
  if (JOINERS.test(name)) {
    const file = /^p/.test(name) ? find(({ text }) => /^-f(ile)?$/i.test(text)) : -1;
    index = find(({ fromCaller }, at) => fromCaller && (file === -1 || at <= file + 1));
  }
  return index === -1 ? undefined : { index, interpreter: name };
}

function inScript(words: readonly Word[], start: number, interpreter: Interpreter): number {
  let expected: "script" | "value" | undefined;
  let hasScript = false;
  for (const [index, { text, fromCaller }] of words.entries()) {
    if (index <= start) continue;
    const isOption = text.startsWith("-");
    if (expected === "value") {
      expected = undefined;
    } else if (fromCaller) {
      return hasScript && expected === undefined && !isOption ? -1 : index;
    } else if (interpreter.script.test(text) && (isOption || !hasScript)) {
      expected = "script";
    } else if (interpreter.valued?.test(text)) {
      expected = "value";
    } else if (!isOption) {
      // What follows a script file, a module or a shell's script belongs to it. Others take more options.
      const isLast =
        expected === undefined ||
        interpreter === SHELL ||
        !/^-\w*[eE]$|^--/.test(words[index - 1]?.text ?? "");
      if (
        isLast &&
        !words.slice(index + 1).some((word) => expected === undefined && /^(-e|--eval)$/.test(word.text))
      )
        return -1;
      [expected, hasScript] = [undefined, true];
    } else if (text === "--" && hasScript) {
      return -1;
    }
  }
  return -1;
}
