import { checkStandaloneWork } from "../../flow/check.js";
import { hasAction, type Work } from "../../flow/schema.js";
import type { Checker } from "../../spec/checker.js";
import { type Fields, own } from "../../support/values.js";
import { quoteAll } from "../../support/words.js";
import { booleanFix } from "../issues.js";
import type { AskSpec, PolicySpec } from "../schema/policies.js";
import { objectSchema } from "../schemas.js";
import { checkSchema } from "./json-schema.js";

const FORM_TYPES = ["string", "number", "integer", "boolean"];
const FORM_FORMATS = ["email", "uri", "date", "date-time"];

export function checkFallback(fallback: Work, checker: Checker): void {
  checkStandaloneWork(fallback, checker, "The fallback");
}

/** Returns the checker with `@answers` in scope. */
export function checkPolicies(spec: Work & PolicySpec, outer: Checker): Checker {
  const checker = checkQuestions(spec, outer);
  if (!hasAction(spec)) {
    checker.ineffective(spec, "retry", "without an action");
    checker.ineffective(spec, "fallback", "without an action");
  } else if (spec.fallback) {
    checkFallback(spec.fallback, checker.at("fallback"));
  }
  return checker;
}

/** The form comes first, so `confirm` may show its answers. Returns the checker with them in scope. */
export function checkQuestions(spec: Pick<PolicySpec, "ask" | "confirm">, outer: Checker): Checker {
  if (spec.ask) checkAsk(spec.ask, outer.at("ask"));
  const checker = withAnswers(spec.ask, outer, outer);
  checker.templates(spec, "confirm");
  const fix = booleanFix(spec.confirm);
  if (fix) outer.at("confirm").error("invalid-value", `"confirm" must be a question, true or false. ${fix}`);
  return checker;
}

/** `holder` is the mapping where `ask` stands. */
export function withAnswers(ask: AskSpec | undefined, checker: Checker, holder: Checker): Checker {
  if (holder.at("ask").damaged) return checker.withData({ answers: "any" });
  if (!ask) return checker;
  return checker.withData({
    answers: [...Object.keys(ask.input ?? {}), ...holder.at("ask", "input").cutKeys],
  });
}

function checkAsk(ask: AskSpec, checker: Checker): void {
  const { input = {} } = ask;
  checker.templates(ask, "message");
  if (Object.keys(input).length === 0 && !checker.at("input").damaged)
    checker.missing('"ask" needs fields under "input". For a yes or no, use "confirm".');
  checkSchema(objectSchema(input), (path) => checker.at("input", ...path.slice(1)), true);
  for (const [name, field] of Object.entries(input)) {
    const problem = formProblem(field);
    if (problem) checker.at("input", name).error("invalid-schema", problem);
  }
}

/** Elicitation forms are flat, and clients refuse any other. */
function formProblem({ type, format, items, enum: choices }: Fields): string | undefined {
  const isChoiceList = type === "array" && (own(items, "enum") ?? own(items, "anyOf")) !== undefined;
  if (!isChoiceList && !FORM_TYPES.includes(String(type)))
    return `A form cannot show this field. Give it the type ${quoteAll(FORM_TYPES)}, or "array" with an "enum" in "items".`;
  if (choices !== undefined && type !== "string")
    return 'A form offers only choices of text. Use "type: string".';
  if (format !== undefined && !FORM_FORMATS.includes(String(format)))
    return `A form knows only the formats ${quoteAll(FORM_FORMATS, "and")}. Use one, or remove "format".`;
  return undefined;
}
