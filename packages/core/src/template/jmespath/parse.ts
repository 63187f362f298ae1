// The library's parser, with the readings that give a wrong result put right.
import { compile, tokenize } from "@jmespath-community/jmespath";
import { isUnsafeInteger } from "../../support/long-integers.js";
import { isFields, mapValues, own } from "../../support/values.js";

export type Node = ReturnType<typeof compile>;

const DIVISIONS = ["Divide", "Div", "Modulo"];
const COMPARATORS = ["EQ", "NE", "LT", "LTE", "GT", "GTE"];
const ENDS_TERM = [...COMPARATORS, "Plus", "Minus", "And", "Or", "Pipe", "Comma", "Colon", "Question"];
const OPENS = ["Lparen", "Lbracket", "Lbrace", "Filter"];
const CLOSES = ["Rparen", "Rbracket", "Rbrace"];
const STEPS_IN = ["Subexpression", "Projection", "FilterProjection", "ValueProjection", "Flatten"];

export function parse(text: string): Node {
  const tree = compile(withExactIntegers(withProductsInOrder(text)));
  return text.includes("!") ? (withWholePathsNegated(tree) as Node) : tree;
}

/** The library reads `a / b * c` as `a / (b * c)`, since `*` binds like the wildcard. `×` binds as it should. */
function withProductsInOrder(text: string): string {
  if (!/[/÷%].*\*/s.test(text)) return text;
  const units = text.split("");
  const divides = [false];
  let previous = "";
  for (const { type, start } of tokenize(text)) {
    const depth = divides.length - 1;
    const isProduct = type === "Star" && !["Dot", ...OPENS, ...DIVISIONS].includes(previous);
    if (isProduct && divides[depth]) units[start] = "×";
    else if (OPENS.includes(type)) divides.push(false);
    else if (CLOSES.includes(type)) divides.pop();
    else if (DIVISIONS.includes(type)) divides[depth] = true;
    else if (ENDS_TERM.includes(type) && !DIVISIONS.includes(previous)) divides[depth] = false;
    previous = type;
  }
  return units.join("");
}

/** Data holds an integer beyond 2^53 as text. One that is compared with it must not be rounded either. */
function withExactIntegers(text: string): string {
  if (!/\d{16}/.test(text)) return text;
  const tokens = tokenize(text);
  return text.replace(/`\s*(-?\d{16,})\s*`/g, (literal, digits: string, start: number) => {
    const at = tokens.findIndex((token) => token.start === start);
    const beside = at === -1 ? [] : [tokens[at - 1]?.type ?? "", tokens[at + 1]?.type ?? ""];
    const isCompared =
      beside.some((type) => COMPARATORS.includes(type)) &&
      !beside.some((type) => [...DIVISIONS, "Plus", "Minus", "Star", "Multiply"].includes(type));
    return isCompared && isUnsafeInteger(digits) ? `'${digits}'` : literal;
  });
}

/** The library reads `!a.b` as `(!a).b`, which is null whatever the data. */
function withWholePathsNegated(node: unknown): unknown {
  if (Array.isArray(node)) return node.map(withWholePathsNegated);
  if (!isFields(node) || node.type === "Literal") return node;
  const mended = mapValues(node, withWholePathsNegated);
  const base = node.type === "Flatten" ? "child" : "left";
  const readsMember =
    STEPS_IN.includes(String(node.type)) && !/^(Function|MultiSelect)/.test(String(own(node.right, "type")));
  if (!readsMember || own(mended[base], "type") !== "NotExpression") return mended;
  return { type: "NotExpression", child: { ...mended, [base]: own(mended[base], "child") } };
}
