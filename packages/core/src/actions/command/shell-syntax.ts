// Words that a shell would act on. Many programs take the same signs as data, so each test is narrow.
import { JOINERS, programName } from "./code-positions.js";
import { BARE_OPTION } from "./guards.js";

const OPERATOR = /^(\|\|?|&&|<|[12&]?>>?|[12]?>&[12]|[12&]?>>?\/dev\/null)$/;
/** A sign may be any of their operands. */
const TAKE_SIGNS = /^(expr|test|\[|tr|printf)$/;
/** A sign may be their pattern, or the value of an option. */
const TAKE_A_SIGN = /^([ef]?grep|rg|cut|paste|[gmn]?awk|sort|join|column|psql)$/;
const SEPARATOR_OPTION = /^--?[\w-]*(delim|sep)/;

const GLOB = /^[\w./-]*\*[\w.*/-]*$/;
/** These never expand a pattern, as git, find and most linters do. */
const TAKE_PATHS = /^(cat|chmod|cp|du|echo|file|head|ls|mv|rm|sort|stat|tail|wc|\w+sum)$/;
const PATTERN_OPTION = /^(-I|--(exclude|include|ignore|hide)[\w-]*)$/;

const FROM_HOME = /^~(\/|$)/;
const VARIABLE = /^\$\{?([A-Z][A-Z\d_]+)\}?(\/|$)/;

/** What is wrong with the word at `index`, and the fix. `isDeclared` variables are left to foreign-placeholder. */
export function shellSyntaxAt(
  words: readonly string[],
  index: number,
  isDeclared: (variable: string) => boolean,
): string | undefined {
  const [word = "", previous = ""] = [words[index], words[index - 1]];
  const before = words.slice(0, index).map(programName);
  if (before.some((name) => JOINERS.test(name))) return undefined;
  const [program = ""] = before;
  const followsOperand = words.slice(1, index).some((other) => !other.startsWith("-"));
  const stays = `There is no shell, so the program gets "${word}" as it is.`;

  if (OPERATOR.test(word)) {
    const isData =
      TAKE_SIGNS.test(program) ||
      SEPARATOR_OPTION.test(previous) ||
      (TAKE_A_SIGN.test(program) && (!followsOperand || BARE_OPTION.test(previous)));
    return isData ? undefined : `${stays} Use steps and "stdin", or [sh, -c, SCRIPT] with values in "env".`;
  }
  if (GLOB.test(word) && !PATTERN_OPTION.test(previous)) {
    const isGrepFile = /^[ef]?grep$/.test(program) && followsOperand && index === words.length - 1;
    if (TAKE_PATHS.test(program) || (isGrepFile && !BARE_OPTION.test(previous)))
      return `${stays} List the files in a step with "file: { glob }", or use [sh, -c, SCRIPT].`;
  }
  // After -c stands a script, whose shell does expand these.
  if (/^-[a-z]*c$/.test(previous) && before.some((name) => name.endsWith("sh"))) return undefined;
  const variable = FROM_HOME.test(word) ? "HOME" : VARIABLE.exec(word)?.[1];
  if (variable === undefined || TAKE_SIGNS.test(program)) return undefined;
  if (
    word.startsWith("$") &&
    (isDeclared(variable) || /^([ef]?grep|rg|[gmn]?awk|jq|envsubst)$/.test(program))
  )
    return undefined;
  if (word === "~" && BARE_OPTION.test(previous) && TAKE_A_SIGN.test(program)) return undefined;
  return `${stays} Write {{@env.${variable}}}, with ${variable} declared under "env".`;
}
