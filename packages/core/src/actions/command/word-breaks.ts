// An element that was written as if a shell would split it, or take its quotes off.

import { leavesOf, type Template } from "../../template/syntax.js";
import { branchesOf } from "./element.js";
import { BARE_OPTION } from "./guards.js";

/** A template's text with its placeholders as written, and without the tags of its blocks. */
export const spellingOf = (template: Template): string =>
  leavesOf(template)
    .map((leaf) => (leaf.kind === "text" ? leaf.text : leaf.source))
    .join("");

const OPTION_AND_MORE = /^\s*(--?[A-Za-z][\w-]*)\s+(\S.*?)\s*$/s;
const PADDED_OPTION = /^\s+--?[A-Za-z]|^--[A-Za-z][\w-]*\s+$/;
const QUOTED_VALUE = /^(?:--?[\w-]+=)?(["'])\{\{[^{}]*\}\}\1$/;

export function wordBreakIn(element: Template, previous: string): string | undefined {
  for (const { template, loop } of branchesOf(element)) {
    const text = spellingOf(template);
    const loopsInside = template.some(
      (node) =>
        node.kind === "block" && node.name === "each" && /^\s*--?[A-Za-z]/.test(spellingOf(node.body)),
    );
    if (loopsInside && !/^\s*[^\s-]/.test(text))
      return "With text around it, {{#each}} gives one argument in all. Make the block the whole element, to get one for each item.";
    const [, option, value] = OPTION_AND_MORE.exec(text) ?? [];
    // Fixed text after an option may be its value, as in [--cflags, "-O2 -g"].
    if (option && (text.includes("{{") || !BARE_OPTION.test(previous))) {
      const fix = loop ? "Join the value to its option, with = or nothing" : `Write [${option}, "${value}"]`;
      return `The program gets this as one argument, space included. ${fix}.`;
    }
    if (loop && /^\s|[\s,]$/.test(text))
      return "Each item is an argument of its own, and would keep this separator. Remove it, or use {{join}} for one argument.";
    if (PADDED_OPTION.test(text)) return "The space stays in the argument. Remove it.";
    if (QUOTED_VALUE.test(text))
      return "There is no shell, so the program gets these quotes too. Remove them: a value is one argument, whatever it holds.";
  }
  return undefined;
}
