// What a caller's value may not do in the arguments of one call.
import { Failure } from "../../support/failure.js";
import { show } from "../../support/words.js";
import { joinParts, type Part, type Value } from "../../template/render.js";
import { type Expression, isAuthored } from "../../template/syntax.js";
import { textOf } from "../../template/text.js";
import type { Site } from "../action.js";
import { callerCode } from "./code-positions.js";
import type { Argument } from "./element.js";

/** An option's name with no value joined to it. */
export const BARE_OPTION = /^--?[A-Za-z][\w-]*$/;

const isCallers = (part: Part): part is Value =>
  typeof part !== "string" && !isAuthored(part.placeholder.expression);

/** Spells an option and its value as one argument. */
export const joinOption = (option: string, value: string): string =>
  `${option}${option.length === 2 ? "" : "="}${value}`;

/** The check at load sees elements. A list or an absent value moves the arguments after it, so look again. */
export function refuseCode(argv: readonly Argument[]): void {
  const code = callerCode(
    argv.map(({ parts }) => {
      const index = parts.findIndex(isCallers);
      return { text: joinParts(index === -1 ? parts : parts.slice(0, index)), fromCaller: index !== -1 };
    }),
  );
  const value = code && argv[code.index]?.parts.find(isCallers);
  if (!code || !value) return;
  const place = code.interpreter === undefined ? "the program" : `the script of ${code.interpreter}`;
  throw new Failure(
    `${value.placeholder.source} would become ${place} in this call, so nothing ran. Send exactly one value for each option. In the manifest, pass the value through "env", or keep it in a nested list with its option.`,
  );
}

/** Refuses a value that the program would read as an option, or that would leave one without its value. */
export function refuseOptions(args: readonly Argument[], choices: Site["choices"]): void {
  let previous = "";
  for (const argument of args) {
    const text = joinParts(argument.parts);
    if (text === "--" && !argument.parts.some(isCallers)) return;
    if (text.startsWith("-")) {
      refuseOption(argument, previous, choices);
      refuseBareOption(argument, text);
    }
    previous = text;
  }
}

/** The input that an expression reads. Inside an `each` over `list`, a plain name belongs to that list. */
function inputOf(expression: Expression, list?: Expression): string | undefined {
  if (expression.kind !== "reference") return undefined;
  const { data, depth, names } = expression;
  if (data) return names[0] === "root" ? names[1] : undefined;
  return list && depth === 0 ? inputOf(list) : names[0];
}

/** The author must have begun the option's name. After bare dashes, a caller's text would choose it. */
function refuseOption({ parts, list }: Argument, previous: string, choices: Site["choices"]): void {
  const isVouchedFor = ({ value, placeholder }: Value): boolean =>
    typeof value === "number" ||
    (choices?.(inputOf(placeholder.expression, list) ?? "").includes(value) ?? false);
  const index = parts.findIndex((part) => isCallers(part) && !isVouchedFor(part));
  const part = parts[index];
  if (typeof part !== "object") return;
  const before = joinParts(parts.slice(0, index));
  if (/[^-]/.test(before)) return;
  const { source, expression } = part.placeholder;
  const refusal = `${source} cannot be ${show(part.value)}: the program would read the argument as an option.`;
  if (before !== "")
    throw new Failure(`${refusal} To allow it, the manifest must list it in the input's "enum".`);
  const isStep = expression.kind === "reference" && expression.data && expression.names[0] === "steps";
  const joined = joinOption(BARE_OPTION.test(previous) ? previous : "--name", source);
  const fix = isStep
    ? 'write the option in the command, as in "--name={{value}}" or "{{#each list}}--name={{this}}{{/each}}"'
    : `join an option's value to it, as in "${joined}"`;
  throw new Failure(
    `${refusal} Send a value that does not start with "-". To allow one, the manifest must ${fix}, or put "--" before an operand.`,
  );
}

/** `-e{{text}}` with an empty text is `-e`, whose value is then the next argument, even a `--`. */
function refuseBareOption({ parts }: Argument, text: string): void {
  const last = parts.at(-1);
  if (last === undefined || !isCallers(last) || textOf(last.value) !== "" || !/^-[A-Za-z]+$/.test(text))
    return;
  throw new Failure(
    `${last.placeholder.source} cannot be empty: ${text} would take the next argument as its value. Send some text, or leave it out.`,
  );
}
