// How one element of a command becomes none, one or several arguments.
import { isAbsent } from "../../support/values.js";
import { isLeftOut, refuseHollow } from "../../template/left-out.js";
import { type Part, renderParts } from "../../template/render.js";
import type { Render } from "../../template/structure.js";
import type { Block, Expression, Placeholder, Template } from "../../template/syntax.js";

export interface Argument {
  parts: readonly Part[];
  /** What the `each` that gave this argument runs over. */
  list?: Expression;
}

/** One way in which an element can read, once the blocks that wrap all of it are taken off. */
export interface Branch {
  template: Template;
  /** The innermost `each` around it. */
  loop?: Block;
}

/** Renders where an argument begins. Unlike a separator in the text, no value can imitate it. */
interface Start extends Placeholder {
  startsArgument: true;
  list?: Expression;
}

const isStart = (placeholder: Placeholder): placeholder is Start => "startsArgument" in placeholder;

export function loneBlock(template: Template): Block | undefined {
  const [only] = template;
  return template.length === 1 && only?.kind === "block" ? only : undefined;
}

export function branchesOf(template: Template, loop?: Block): Branch[] {
  const block = loneBlock(template);
  if (!block) return [{ template, loop }];
  return [
    ...branchesOf(block.body, block.name === "each" ? block : loop),
    ...(block.otherwise ? branchesOf(block.otherwise, loop) : []),
  ];
}

function withStarts(template: Template, list?: Expression): Template {
  const block = loneBlock(template);
  if (block) {
    const body = withStarts(block.body, block.name === "each" ? block.subject : list);
    return [{ ...block, body, otherwise: block.otherwise && withStarts(block.otherwise, list) }];
  }
  const start: Start = {
    kind: "placeholder",
    expression: { kind: "literal", value: "" },
    source: "",
    range: [0, 0],
    startsArgument: true,
    list,
  };
  return [start, ...template];
}

/** A block that is the whole element gives an argument each time that one of its branches renders. */
export function compileElement(template: Template): Render<Argument[]> {
  const marked = withStarts(template);
  return (scope) => {
    const found: { parts: Part[]; list?: Expression }[] = [];
    for (const part of renderParts(marked, scope)) {
      if (typeof part !== "string" && isStart(part.placeholder))
        found.push({ parts: [], list: part.placeholder.list });
      else found.at(-1)?.parts.push(part);
    }
    return found.flatMap(dropOrSpread);
  };
}

function dropOrSpread(argument: Argument): Argument[] {
  const { parts, list } = argument;
  if (isLeftOut(parts)) return [];
  const [only] = parts;
  if (parts.length !== 1 || typeof only !== "object" || !Array.isArray(only.value)) return [argument];
  refuseHollow(only);
  return only.value.filter((item) => !isAbsent(item)).map((value) => ({ parts: [{ ...only, value }], list }));
}
