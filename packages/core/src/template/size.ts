import { TemplateError } from "./syntax.js";

const MOST_TAGS = 10_000;
const DEEPEST = 100;
/** The start of a tag with what marks it as opening, chaining or closing a block; its end; a bracket. */
const MARK = /\{\{~?(?:(#|\^(?!\s*~?\}))|(\s*else\s+[^\s~}])|(\/))?|\}\}|[()]/g;

/** Throws for a template that Handlebars' parser would need minutes or the whole heap for. */
export function checkSize(text: string): void {
  const outerDepths: number[] = [];
  let [tags, depth, brackets, inTag] = [0, 0, 0, false];
  for (const { 0: mark, 1: opens, 2: chains, 3: closes, index } of text.matchAll(MARK)) {
    if (mark === "(" || mark === ")") brackets += inTag ? (mark === "(" ? 1 : -1) : 0;
    else [inTag, brackets] = [mark !== "}}", 0];
    if (mark.startsWith("{{")) tags++;
    if (opens) outerDepths.push(depth);
    if (opens || chains) depth++;
    if (closes) depth = outerDepths.pop() ?? 0;
    const fault =
      (tags > MOST_TAGS && "The template has over 10,000 placeholders. Loop over data with {{#each}}.") ||
      (depth + brackets > DEEPEST && `Blocks and helpers nest deeper than ${DEEPEST} levels. Flatten them.`);
    if (fault) throw new TemplateError(fault, [index, index + mark.length]);
  }
}
