// The server rounds a fraction into an integer column, and does not even warn.
import { Failure } from "../../../../support/failure.js";
import { mainVerbOf } from "../../classify.js";
import type { Param, Statement } from "../../session.js";
import { codeOf, tokenize } from "../../tokens.js";
import { type Column, unquoted } from "./catalog.js";
import { dialect } from "./dialect.js";

/** The tokens of one item of a list, and the index of the first. */
interface Item {
  at: number;
  words: string[];
}

const ENDS_LIST = /^(from|where|order|limit|union|on|returning|set)$/;
const BEFORE_TABLE = /^(insert|replace|call|low_priority|high_priority|delayed|ignore|into)$/;

export const isFraction = (param: Param): boolean =>
  typeof param === "number"
    ? !Number.isInteger(param)
    : typeof param === "string" && /^[+-]?\d*\.0*[1-9]\d{0,64}$/.test(param);

/** The items from `start` to a closing bracket or the next clause, and the index at which they end. */
function listAt(code: readonly string[], start: number): { items: Item[]; end: number } {
  const items: Item[] = [{ at: start, words: [] }];
  let end = start;
  for (let depth = 0; end < code.length; end++) {
    const word = code[end] as string;
    if (depth === 0 && (word === ")" || ENDS_LIST.test(word))) break;
    depth += word === "(" ? 1 : word === ")" ? -1 : 0;
    if (depth === 0 && word === ",") items.push({ at: end + 1, words: [] });
    else items.at(-1)?.words.push(word);
  }
  return { items, end };
}

/** The parameters that are an item's whole value: alone, under an alias, or as a choice of COALESCE or IFNULL. */
function valuesOf({ at, words }: Item): number[] {
  if (words[0] === "?") return words.length === 1 || words[1] === "as" ? [at] : [];
  if (!/^(coalesce|ifnull)$/.test(words[0] ?? "")) return [];
  const { items, end } = listAt(words, 2);
  return end === words.length - 1 ? items.flatMap((item) => valuesOf({ ...item, at: at + item.at })) : [];
}

/** By token index, the columns that each parameter may be stored in. A name may fit several tables. */
function targetsIn(code: readonly string[], columns: readonly Column[]): Map<number, Column[]> {
  const targets = new Map<number, Column[]>();
  const verb = mainVerbOf(code);
  let own = columns;
  if (/^(insert|replace|call)$/.test(verb)) {
    let at = code.findIndex((word) => !BEFORE_TABLE.test(word));
    if (code[at + 1] === ".") at += 2;
    own = columns.filter(({ owner }) => owner === unquoted(code[at] ?? ""));
    let order: (Column | undefined)[] = [...own];
    at += 1;
    if (verb !== "call" && code[at] === "(") {
      const { items, end } = listAt(code, at + 1);
      order = items.map(({ words }) => own.find(({ name }) => name === unquoted(words.at(-1) ?? "")));
      at = end + 1;
    }
    const fill = (start: number): number => {
      const { items, end } = listAt(code, start);
      for (const [index, item] of items.entries())
        for (const value of valuesOf(item)) targets.set(value, [order[index] ?? []].flat());
      return end;
    };
    if (code[at] === "select") fill(at + 1);
    else if (verb === "call") fill(at + 1);
    else while (/^(values?|,)$/.test(code[at] ?? "") && code[at + 1] === "(") at = fill(at + 2) + 1;
  } else if (verb !== "update") {
    return targets;
  }
  for (const [start, word] of code.entries()) {
    if (word !== "set" && !(word === "update" && code[start - 1] === "key")) continue;
    for (const { at, words } of listAt(code, start + 1).items) {
      const sign = words.indexOf("=");
      const fitting = own.filter(({ name }) => name === unquoted(words[sign - 1] ?? ""));
      for (const value of valuesOf({ at: at + sign + 1, words: words.slice(sign + 1) }))
        targets.set(value, fitting);
    }
  }
  return targets;
}

/** Throws before the statement runs, as PostgreSQL would. */
export function refuseRounding({ sql, params }: Statement, columns: readonly Column[]): void {
  if (!columns.some(({ isInteger }) => isInteger)) return;
  const code = codeOf(tokenize(sql, dialect));
  const targets = targetsIn(code, columns);
  const slots = code.flatMap((word, index) => (word === "?" ? index : []));
  for (const [index, param] of params.entries()) {
    const fitting = targets.get(slots[index] ?? -1) ?? [];
    if (fitting[0] && fitting.every(({ isInteger }) => isInteger) && isFraction(param))
      throw new Failure(
        `The query failed: "${fitting[0].name}" holds integers, and would round ${param}. Send a whole number.`,
      );
  }
}
