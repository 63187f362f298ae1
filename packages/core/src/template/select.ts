import { Bytes } from "../support/bytes.js";
import { Failure } from "../support/failure.js";
import { type Fields, messageOf } from "../support/values.js";
import { evaluate } from "./jmespath/evaluate.js";
import { parse } from "./jmespath/parse.js";
import type { Scope } from "./render.js";
import { adviceOn, formatOf, holdsMember, isUnparsed, kindOf } from "./unparsed.js";

export type Select = (value: unknown, scope: Scope, variables?: Fields) => unknown;

/** Text in which an expression looked for data. */
interface Miss {
  subject: string;
  text: string | Bytes;
  isResult: boolean;
}

const PROVIDES_FOR_ABSENCE = /\|\||not_null|[^[]\?/;
const USES_A_WHOLE_RESULT = /@(?![.[])|\$steps\.\w+(?![\w.[])/;

/** `key` names the expression in a failure. */
export function compileSelect(text: string, key = "select"): Select {
  const expression = parse(text);
  const usesVariables = text.includes("$");
  const hasDefault = PROVIDES_FOR_ABSENCE.test(text);
  /** An expression may well be written for a result that is sometimes data and sometimes a line of text. */
  const expects = ({ text: met, isResult }: Miss): boolean =>
    isResult
      ? USES_A_WHOLE_RESULT.test(text) || (hasDefault && typeof met === "string" && !formatOf(met))
      : hasDefault;
  const explain = ({ subject, text: met, isResult }: Miss): Failure =>
    new Failure(`${subject} is ${kindOf(met)}, so "${key}" finds nothing in it. ${adviceOn(met, isResult)}`);

  return (value, scope, variables) => {
    const root = value instanceof Bytes ? value.toJSON() : (value ?? null);
    const steps = ((usesVariables && scope.data("steps")) || {}) as Fields;
    const rounded = new Set<unknown>();
    let miss: Miss | undefined;
    let selected: unknown;
    try {
      selected = evaluate(expression, root, {
        variables: { input: scope.input, steps, ...variables },
        scope,
        metText(met, member) {
          miss ??= missOf(met === root ? value : met, member, value, steps);
        },
        rounded: (number) => rounded.add(number),
      });
    } catch (error) {
      if (miss) throw explain(miss);
      if (error instanceof Failure) throw error;
      throw new Failure(`The result does not have the shape that "${key}" expects: ${messageOf(error)}`);
    }
    if (miss && (selected === null || !expects(miss))) throw explain(miss);
    if (rounded.size > 0 && holdsAny(selected, rounded)) {
      throw new Failure(
        `to_number() in "${key}" would change the last digits of an integer beyond 2^53. Leave it as text.`,
      );
    }
    return selected;
  };
}

function missOf(text: unknown, member: string | undefined, result: unknown, steps: Fields): Miss | undefined {
  if (!isUnparsed(text)) return undefined;
  if (text === result) return { subject: "The result", text, isResult: true };
  const id = Object.keys(steps).find((id) => steps[id] === text);
  if (id !== undefined) return { subject: `$steps.${id}`, text, isResult: true };
  if (typeof text !== "string" || member === undefined || !holdsMember(text, member)) return undefined;
  return { subject: `The value that holds "${member}"`, text, isResult: false };
}

function holdsAny(value: unknown, wanted: ReadonlySet<unknown>): boolean {
  if (typeof value !== "object" || value === null) return wanted.has(value);
  return Object.values(value).some((member) => holdsAny(member, wanted));
}
