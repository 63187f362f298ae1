// Where a statement names files. Nothing here guards: a file that is missed is one that DuckDB may not open.
import type { Param } from "../../session.js";
import type { Token } from "../../tokens.js";

/** The tokens from `start` to before `end` name one or more files or patterns. */
export interface FileMention {
  start: number;
  end: number;
  paths: string[];
  /** The function that reads them. */
  reader: string;
  /** It stands for a table, as in `from 'a.csv'`, so its reader is not written. */
  isBare: boolean;
  /** The names of the reader's options. */
  options: string[];
  /** It is in a view or a macro, which outlasts the statement. */
  isStored: boolean;
}

const READER = /^(read_(csv|(nd)?json|parquet|text|blob)\w*|parquet_\w+|sniff_csv|glob)$/;
const READERS_BY_ENDING: readonly [RegExp, string][] = [
  [/\.[ct]sv(\.(gz|zst))?$/i, "read_csv"],
  [/\.(jsonl?|ndjson)(\.(gz|zst))?$/i, "read_json"],
  [/\.parquet$/i, "read_parquet"],
];
const STARTS_TABLES = /^(from|join|summarize|describe|desc|show|table|pivot|unpivot)$/;
const ENDS_TABLES = /^(select|where|group|order|having|qualify|window|limit|set|values|returning|;)$/;
/** These have a FROM that takes a value. */
const HAS_OWN_FROM = /^(trim|extract|substring|overlay)$/;

export const readerOf = (path: string): string | undefined =>
  READERS_BY_ENDING.find(([ending]) => ending.test(path))?.[1];

function textOf({ kind, text }: Token, params: readonly Param[]): string | undefined {
  if (kind === "parameter") {
    const value = params[Number(text.slice(1)) - 1];
    return typeof value === "string" ? value : undefined;
  }
  const [mark = ""] = text;
  return /^['"]$/.test(mark) ? text.slice(1, -1).replaceAll(mark + mark, mark) : undefined;
}

/** `tokens` holds no comments. */
export function mentionsIn(tokens: readonly Token[], params: readonly Param[]): FileMention[] {
  const code = tokens.map(({ text }) => text.toLowerCase());
  const texts = tokens.map((token) => textOf(token, params));
  const mentions: FileMention[] = [];
  const levels = [{ isInTables: false, owner: "" }];
  let [first, isStored] = [0, false];
  for (const [at, word] of code.entries()) {
    const level = levels.at(-1) as (typeof levels)[number];
    const before = code[at - 1] ?? "";
    // As in `from sales.csv`.
    const isDotted = tokens[at]?.kind === "word" && code[at + 1] === "." && code[at + 3] !== ".";
    const text = isDotted ? `${tokens[at]?.text}.${tokens[at + 2]?.text}` : texts[at];
    if (word === ";") [first, isStored] = [at + 1, false];
    if (code[first] === "create" && at - first < 5 && /^(view|macro|function)$/.test(word)) isStored = true;
    if (word === "(" || word === "[" || word === "{") levels.push({ isInTables: false, owner: before });
    else if (/^[)\]}]$/.test(word) && levels.length > 1) levels.pop();
    else if (ENDS_TABLES.test(word)) level.isInTables = false;
    else if (STARTS_TABLES.test(word) && before !== "distinct" && code[first] !== "copy")
      level.isInTables = !HAS_OWN_FROM.test(level.owner) && (word !== "desc" || at === first);

    const reader = text !== undefined && readerOf(text);
    if (reader && level.isInTables && (before === "," || STARTS_TABLES.test(before)))
      mentions.push({
        start: at,
        end: at + (isDotted ? 3 : 1),
        paths: [text],
        reader,
        isBare: true,
        options: [],
        isStored,
      });
    if (word !== "(" || !READER.test(before)) continue;
    const start = at + 1;
    let end = start + 1;
    if (code[start] === "[") {
      while (texts[end] !== undefined && code[end + 1] === ",") end += 2;
      end = texts[end] !== undefined && code[end + 1] === "]" ? end + 2 : start;
    }
    const paths = texts.slice(start, end).filter((path) => path !== undefined);
    if (paths.length > 0 && /^[,)]$/.test(code[end] ?? ""))
      mentions.push({
        start,
        end,
        paths,
        reader: before,
        isBare: false,
        options: optionsAt(code, end),
        isStored,
      });
  }
  return mentions;
}

function optionsAt(code: readonly string[], start: number): string[] {
  const names: string[] = [];
  for (let [at, depth] = [start, 0]; at < code.length && depth >= 0; at++) {
    if (depth === 0 && code[at] === ",") names.push(code[at + 1] ?? "");
    if (/^[([{]$/.test(code[at] ?? "")) depth += 1;
    if (/^[)\]}]$/.test(code[at] ?? "")) depth -= 1;
  }
  return names;
}
