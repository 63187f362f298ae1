// An option followed by an input that is not always exactly one value.

import { mentionsIn } from "../../template/mentions.js";
import type { Template } from "../../template/syntax.js";
import { branchesOf } from "./element.js";
import { BARE_OPTION, joinOption } from "./guards.js";
import { spellingOf } from "./word-breaks.js";

export interface Input {
  types: readonly unknown[];
  mayBeAbsent: boolean;
}

export interface OptionValue {
  option: string;
  value: Template;
  /** The two stand in one nested list. */
  isGrouped: boolean;
  /** The element after the value. */
  next: Template | undefined;
}

export function optionValueFault(
  { option, value, isGrouped, next }: OptionValue,
  inputOf: (name: string) => Input | undefined,
): string | undefined {
  if (!BARE_OPTION.test(option) || spellingOf(value).startsWith("-")) return undefined;
  const mention = mentionsIn(value).find(({ of }) => of !== "data");
  const input = mention?.of === "input" && mention.helpers.length === 0 && inputOf(mention.name);
  if (!mention || !input) return undefined;
  const { name } = mention;
  const isWhole = spellingOf(value) === `{{${name}}}`;
  const isNamedAlike = option.length > 2 && stemOf(option) === stemOf(name);

  if (isWhole && input.types.includes("boolean")) {
    const asWord = option.length > 2 ? ` For the word, write "${option}={{${name}}}".` : "";
    return `This gives "${option} true" or "${option} false". For a switch, write "{{#if ${name}}}${option}{{/if}}".${asWord}`;
  }

  const isList = (isWhole && input.types.includes("array")) || branchesOf(value).some(({ loop }) => loop);
  if (isList && (isGrouped || isNamedAlike))
    return `This gives ${option} once, and then every item. To repeat it, write "{{#each ${name}}}${joinOption(option, "{{this}}")}{{/each}}".`;

  // Nothing says whether an option takes a value, but an operand seldom looks like this.
  const following = next && spellingOf(next);
  const isValue =
    isNamedAlike ||
    /^--?[A-Za-z]/.test(following ?? "") ||
    (following !== undefined && input.types.some((type) => type === "integer" || type === "number"));
  const [only] = value;
  const hasElse = value.length === 1 && only?.kind === "block" && only.otherwise !== undefined;
  const readsInput = !mention.isCondition || spellingOf(value).includes(`{{${name}}}`);
  if (isGrouped || !input.mayBeAbsent || !isValue || hasElse || !readsInput) return undefined;
  const element = JSON.stringify(spellingOf(value));
  return `Without "${name}", ${option} stays and takes the next argument as its value. Write [${option}, ${element}] to drop both, or [${element}] if it is an operand.`;
}

/** A list joined to an option, as in `--exclude={{list}}`. */
export function joinedListFault(
  element: Template,
  inputOf: (name: string) => Input | undefined,
): string | undefined {
  for (const { template, loop } of branchesOf(element)) {
    const [, option, name] = /^(--?[A-Za-z][\w-]*=?)\{\{([\w-]+)\}\}$/.exec(spellingOf(template)) ?? [];
    if (loop || name === undefined || !inputOf(name)?.types.includes("array")) continue;
    return `Inside longer text a list becomes JSON. Write "{{#each ${name}}}${option}{{this}}{{/each}}" to repeat the option, {{join ${name} ","}} for one value, or {{json ${name}}} if JSON is meant.`;
  }
  return undefined;
}

/** The same for `--max-count` and `maxCount`, and for `--tag` and `tags`. */
const stemOf = (name: string): string => name.toLowerCase().replace(/[-_]|s$/g, "");
