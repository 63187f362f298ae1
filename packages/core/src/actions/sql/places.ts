// Places where SQL wants a name or a keyword, so that a bound value is refused there, or is silently a constant.
import type { Placeholder } from "../../template/syntax.js";
import { verbOf } from "./classify.js";
import type { SqlFault } from "./faults.js";
import { SLOT, type Token } from "./tokens.js";

/** A token of code. A pair of brackets, with all that it holds, is the one word `()`. */
interface Word {
  text: string;
  /** Set for a placeholder that is bound. */
  slot?: number;
}

const ENDS_LIST =
  /^(order|limit|offset|fetch|for|having|window|union|intersect|except|rows|range|groups|returning|separator|into|on|with|lock|from|;)$/;
const NAME = /^[\p{L}_"`[]/u;

export const isIdentifier = ({ expression }: Placeholder): boolean =>
  expression.kind === "call" && expression.helper === "identifier";

/** The words of the statement itself, and then those within each pair of brackets. */
function levelsOf(tokens: readonly Token[], placeholders: readonly Placeholder[]): Word[][] {
  const levels: Word[][] = [[]];
  const nesting = [...levels];
  let slot = 0;
  for (const { kind, text } of tokens) {
    const level = nesting.at(-1) as Word[];
    const placeholder = placeholders[slot];
    if (text === SLOT) {
      level.push(placeholder && isIdentifier(placeholder) ? { text: '"name"' } : { text, slot });
    } else if (text === "(" || text === "[") {
      const inner: Word[] = [];
      level.push({ text: "()" });
      levels.push(inner);
      nesting.push(inner);
    } else if (text === ")" || text === "]") {
      if (nesting.length > 1) nesting.pop();
    } else if (kind !== "comment") {
      level.push({ text: text.toLowerCase() });
    }
    slot += text.split(SLOT).length - 1;
  }
  return levels;
}

/** The items of the comma-separated list that starts at `start`. */
function itemsOf(words: readonly Word[], start: number): Word[][] {
  const items: Word[][] = [[]];
  for (const word of words.slice(start)) {
    if (ENDS_LIST.test(word.text)) break;
    if (word.text === ",") items.push([]);
    else items.at(-1)?.push(word);
  }
  return items;
}

/** `title`, `t.title` or `lower(title)`. */
const isTerm = (words: readonly Word[]): boolean =>
  words.length > 0 &&
  words.every(({ text }, index) =>
    index % 2 === 0
      ? NAME.test(text) && !/^(not|binary)$/.test(text)
      : text === (index === words.length - 1 ? "()" : "."),
  );

const invalid = (slot: number, message: string): SqlFault => ({ rule: "invalid-sql", slot, message });

function faultInList(clause: string, items: readonly Word[][]): SqlFault | undefined {
  for (const item of items) {
    const end = item.findIndex(({ text }) => /^(asc|desc|nulls|collate)$/.test(text));
    const term = end === -1 ? [...item] : item.slice(0, end);
    const slot = term.pop()?.slot;
    if (slot === undefined) continue;
    if (term.length === 0) {
      const fix = "Write {{identifier name}} for a column, or choose the SQL with {{#if}}.";
      return invalid(slot, `is a value, the same for every row, so ${clause} BY cannot use it. ${fix}`);
    }
    if (clause === "ORDER" && isTerm(term)) {
      const fix = 'Choose the word with a block, as in {{#if (eq direction "desc")}}desc{{/if}}.';
      return invalid(slot, `is a value, so it cannot be ASC or DESC. ${fix}`);
    }
  }
  return undefined;
}

function wantsName(words: readonly Word[], index: number): boolean {
  const [earlier, before = "", after] = [-2, -1, 1].map((step) => words[index + step]?.text);
  if (before === "." || after === "." || /^(join|update|table|set)$/.test(before)) return true;
  // VACUUM INTO takes a value, as do IS DISTINCT FROM, a period's FROM … TO, and the FROM of EXTRACT and its kin.
  if (before === "into") return words[0]?.text !== "vacuum";
  return (
    before === "from" &&
    earlier !== "distinct" &&
    after !== "to" &&
    words.some(({ text }) => /^(select|delete|update|show)$/.test(text))
  );
}

/** The first value that stands where it can never work. `placeholders` has one for each SLOT. */
export function misplacedValue(
  tokens: readonly Token[],
  placeholders: readonly Placeholder[],
): SqlFault | undefined {
  for (const words of levelsOf(tokens, placeholders)) {
    for (const [index, { text, slot }] of words.entries()) {
      if (slot !== undefined && wantsName(words, index))
        return invalid(slot, "is a value, so it cannot name a table or column. Write {{identifier name}}.");
      const startsList = /^(order|group|partition)$/.test(text) && words[index + 1]?.text === "by";
      const fault = startsList && faultInList(text.toUpperCase(), itemsOf(words, index + 2));
      if (fault) return fault;
    }
  }
  return undefined;
}

/** The values that are a whole, unnamed column of a SELECT from a table. */
export function valuesAsColumns(
  tokens: readonly Token[],
  placeholders: readonly Placeholder[],
): Placeholder[] {
  const [words = []] = levelsOf(tokens, placeholders);
  const code = words.map(({ text }) => text);
  const start = code.indexOf("select");
  const reads = /^(select|with)$/.test(verbOf(code)) && !code.includes("into");
  const isFromTable = code.includes("from") && !code.includes("union");
  if (start === -1 || !reads || !isFromTable) return [];
  return itemsOf(words, start + (code[start + 1] === "distinct" ? 2 : 1)).flatMap(([only, ...rest]) =>
    rest.length === 0 ? (placeholders[only?.slot ?? -1] ?? []) : [],
  );
}
