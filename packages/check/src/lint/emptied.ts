import { isFields, type Path } from "@mcpgen/core/support/values";
import { HELPERS } from "@mcpgen/core/template/helpers";
import { tryParseTemplate } from "@mcpgen/core/template/parse";
import { stringsIn } from "@mcpgen/core/template/structure";
import type { Expression, Template } from "@mcpgen/core/template/syntax";
import { mentionsIn } from "./references.js";

function isOptional(expression: Expression | undefined, optional: readonly string[]): boolean {
  if (expression?.kind === "call")
    return HELPERS.get(expression.helper)?.keepsAbsence === true && isOptional(expression.args[0], optional);
  return expression?.kind === "reference" && !expression.data && optional.includes(expression.names[0] ?? "");
}

function mayBeAbsent([only, ...rest]: Template, optional: readonly string[]): boolean {
  if (only === undefined || rest.length > 0) return false;
  if (only.kind === "placeholder") return isOptional(only.expression, optional);
  if (only.kind !== "block" || only.name !== "if" || only.otherwise !== undefined) return false;
  const { subject } = only;
  const isPresent = subject.kind === "call" && subject.helper === "present";
  return isOptional(isPresent ? subject.args[0] : subject, optional);
}

function mayHoldNothing(value: unknown, optional: readonly string[]): boolean {
  if (typeof value === "string") return mayBeAbsent(tryParseTemplate(value) ?? [], optional);
  const members = typeof value === "object" && value !== null ? Object.values(value) : [];
  return members.length > 0 && members.every((member) => mayHoldNothing(member, optional));
}

/**
 * The mappings and lists in a JSON body that are sent empty when a caller gives only its other optional inputs.
 * One that holds all of them, as in `{ ticket: { … } }`, is only a wrapper.
 */
export function emptiedIn(body: unknown, optional: readonly string[]): { path: Path; isList: boolean }[] {
  const inputsIn = (value: unknown): Set<string> =>
    new Set(
      [...stringsIn(value)]
        .flatMap(([, text]) => mentionsIn(tryParseTemplate(text) ?? []))
        .flatMap(({ of, name }) => (of === "input" && optional.includes(name) ? name : [])),
    );
  const all = inputsIn(body).size;
  const visit = (value: unknown, path: Path): { path: Path; isList: boolean }[] => {
    if (typeof value !== "object") return [];
    if (mayHoldNothing(value, optional) && inputsIn(value).size < all)
      return [{ path, isList: Array.isArray(value) }];
    return isFields(value)
      ? Object.entries(value).flatMap(([key, inner]) => visit(inner, [...path, key]))
      : [];
  };
  return visit(body, []);
}
