// Where an operation reads an input that a call may leave out.

import type { Mention } from "@mcpgen/core/languages";
import { liesIn, propertiesOf, type Spot } from "@mcpgen/core/manifest";
import { type Fields, own } from "@mcpgen/core/support";
import type { Subject, TemplateUse } from "./subject.js";

const NEED_A_VALUE = ["add", "subtract", "multiply", "divide", "round", "identifier"];
/** Helpers that make a value of an absent one. */
const GIVE_A_VALUE = ["default", "present", "length", "eq", "ne", "lt", "gt", "and", "or", "not"];
/** Keywords by which a schema may require more than its `required` says. */
const MAY_REQUIRE = ["allOf", "anyOf", "oneOf", "if", "$ref", "dependentRequired", "minProperties"];

export interface Absence extends Mention {
  /** The helper that fails without the value. With none, the template's place decides. */
  failingHelper: string | undefined;
}

export function optionalIn(schema: Fields): string[] {
  if (MAY_REQUIRE.some((keyword) => keyword in schema)) return [];
  return Object.entries(propertiesOf(schema)).flatMap(([name, property]) =>
    [schema.required].flat().includes(name) || own(property, "default") !== undefined ? [] : name,
  );
}

const conditionsOf = (spot: Spot, subject: Subject): TemplateUse[] =>
  subject
    .templatesOf(spot)
    .filter(({ path }) => path.at(-3) === "steps" && /^(if|unless)$/.test(String(path.at(-1))));

/** Whether a step's condition reads the input, in the operation that a spot lies in. */
export const steers = (input: string, spot: Spot, subject: Subject): boolean =>
  conditionsOf(spot, subject).some(({ mentions }) =>
    mentions.some(({ of, name }) => of !== "data" && name === input),
  );

/** The mentions of `optional` inputs for whose absence no block, helper or step's condition allows. */
export function absencesIn(use: TemplateUse, optional: readonly string[], subject: Subject): Absence[] {
  return use.mentions.flatMap((mention) => {
    const { of, name, isGuarded, isCondition, helpers } = mention;
    if (of !== "input" || !optional.includes(name) || isGuarded || (isCondition && helpers.length === 0))
      return [];
    const decisive = helpers.find((helper) => NEED_A_VALUE.includes(helper) || GIVE_A_VALUE.includes(helper));
    const isAllowedFor =
      GIVE_A_VALUE.includes(decisive ?? "") ||
      steers(name, use, subject) ||
      conditionsOf(use, subject).some(({ file, path }) => liesIn(use, { file, path: path.slice(0, -1) }));
    return isAllowedFor ? [] : { ...mention, failingHelper: decisive };
  });
}
