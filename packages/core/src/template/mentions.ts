import { tryParseTemplate } from "./parse.js";
import { stringsIn } from "./structure.js";
import type { Block, Expression, Range, Reference, Template } from "./syntax.js";

/** Stands for every name, as in `{{@root}}` or `{{@env}}`. */
export const ALL = "*";

/** One place where a template names an input, a variable, or other data such as `@result`. */
export interface Mention {
  of: "input" | "variable" | "data";
  name: string;
  range: Range;
  /** The helpers that the value passes through, innermost first. */
  helpers: readonly string[];
  /** It only chooses a branch, and is not written out. */
  isCondition: boolean;
  /** It stands in a branch, so it is not always evaluated. */
  isGuarded: boolean;
}

interface Nesting {
  /** How many `each` and `with` blocks enclose this place. */
  depth: number;
  isGuarded: boolean;
}

function targetOf(
  { data, names, depth }: Reference,
  nesting: Nesting,
): Pick<Mention, "of" | "name"> | undefined {
  const [first = ALL, second = ALL] = names;
  if (!data) return depth === nesting.depth ? { of: "input", name: first } : undefined;
  if (first === "root") return { of: "input", name: second };
  return first === "env" ? { of: "variable", name: second } : { of: "data", name: first };
}

const changesContext = ({ name }: Block): boolean => name === "each" || name === "with";

export function mentionsIn(template: Template): Mention[] {
  const mentions: Mention[] = [];
  const visitExpression = (
    expression: Expression,
    nesting: Nesting,
    isCondition: boolean,
    helpers: string[],
  ): void => {
    if (expression.kind === "call") {
      for (const arg of expression.args)
        visitExpression(arg, nesting, isCondition, [expression.helper, ...helpers]);
    } else if (expression.kind === "reference") {
      const target = targetOf(expression, nesting);
      if (target)
        mentions.push({
          ...target,
          range: expression.range,
          helpers,
          isCondition,
          isGuarded: nesting.isGuarded,
        });
    }
  };
  const visit = (nodes: Template, nesting: Nesting): void => {
    for (const node of nodes) {
      if (node.kind === "placeholder") visitExpression(node.expression, nesting, false, []);
      if (node.kind !== "block") continue;
      visitExpression(node.subject, nesting, !changesContext(node), []);
      visit(node.body, { depth: nesting.depth + Number(changesContext(node)), isGuarded: true });
      visit(node.otherwise ?? [], { ...nesting, isGuarded: true });
    }
  };
  visit(template, { depth: 0, isGuarded: false });
  return mentions;
}

/** The mentions in every string of a YAML value. */
export const mentionsUnder = (value: unknown): Mention[] =>
  [...stringsIn(value)].flatMap(([, text]) => mentionsIn(tryParseTemplate(text) ?? []));

/** Whether a template in a YAML value reads `@name`. */
export const readsData = (value: unknown, name: string): boolean =>
  [...stringsIn(value)].some(
    ([, text]) =>
      text.includes(name) &&
      mentionsUnder(text).some((mention) => mention.of === "data" && mention.name === name),
  );

/** The inputs that a JMESPath expression names. */
export function inputsInSelect(expression: string): string[] {
  return [...expression.matchAll(/\$input\b(?:\s*\.\s*(?:(\w+)|"([^"\\]*)"))?/g)].map(
    ([, bare, quoted]) => bare ?? quoted ?? ALL,
  );
}
