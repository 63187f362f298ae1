// Just enough of each dialect's lexical rules to tell code from quoted text and comments.
import type { Dialect } from "./schema.js";

/** Stands where a placeholder does. No database accepts it in SQL. */
export const SLOT = "\0";

export interface Token {
  /** `name` is a quoted identifier, and `parameter` a marker of the database's own, such as `?` or `$1`. */
  kind: (typeof KINDS)[number];
  text: string;
}

const KINDS = ["comment", "string", "name", "parameter", "word", "mark"] as const;

const LETTER = String.raw`A-Za-z_\u0080-\uffff`;
const BLOCK_COMMENT = String.raw`/\*[^]*?(?:\*/|$)`;
const quoted = (mark: string): string => `${mark}[^${mark}]*(?:${mark}${mark}[^${mark}]*)*${mark}?`;
const escaped = (mark: string): string =>
  String.raw`${mark}[^${mark}\\]*(?:(?:\\[^]|${mark}${mark})[^${mark}\\]*)*${mark}?`;

function lexer(rules: Record<"comment" | "string" | "name" | "parameter", string>): RegExp {
  const all = { ...rules, word: String.raw`[${LETTER}][${LETTER}\d$]*|\d+`, mark: String.raw`\S` };
  return new RegExp(KINDS.map((kind) => `(?<${kind}>${all[kind]})`).join("|"), "g");
}

const LEXERS: Readonly<Record<Dialect, RegExp>> = {
  sqlite: lexer({
    comment: String.raw`--[^\n]*|${BLOCK_COMMENT}`,
    string: quoted("'"),
    name: String.raw`${quoted('"')}|${quoted("`")}|\[[^\]]*\]?`,
    parameter: String.raw`\?\d*|[:@$]\w+`,
  }),
  postgres: lexer({
    // Block comments nest, so `tokenize` finds their end.
    comment: String.raw`--[^\r\n]*|/\*`,
    // An E'' string goes on, escapes and all, when only a line break parts it from the next quote.
    string: [
      String.raw`[Ee]${escaped("'")}(?:[ \t\f\v]*(?:--[^\r\n]*)?[\r\n](?:\s|--[^\r\n]*[\r\n])*${escaped("'")})*`,
      quoted("'"),
      String.raw`(?<tag>\$(?:[${LETTER}][${LETTER}\d]*)?\$)[^]*?(?:\k<tag>|$)`,
    ].join("|"),
    name: `(?:[Uu]&)?${quoted('"')}`,
    parameter: String.raw`\$\d+`,
  }),
  mysql: lexer({
    // What /*! … */ holds is code.
    comment: String.raw`(?:#|--(?=\s|$))[^\n]*|(?!/\*M?!)${BLOCK_COMMENT}`,
    string: `${escaped("'")}|${escaped('"')}`,
    name: quoted("`"),
    parameter: String.raw`\?`,
  }),
};

export function tokenize(sql: string, dialect: Dialect): Token[] {
  const pattern = LEXERS[dialect];
  const tokens: Token[] = [];
  pattern.lastIndex = 0;
  for (let found = pattern.exec(sql); found; found = pattern.exec(sql)) {
    const { groups, index: start } = found;
    if (dialect === "postgres" && found[0] === "/*") pattern.lastIndex = endOfNestedComment(sql, start);
    const kind = KINDS.find((name) => groups?.[name] !== undefined) ?? "mark";
    tokens.push({ kind, text: sql.slice(start, pattern.lastIndex) });
  }
  return tokens;
}

function endOfNestedComment(sql: string, start: number): number {
  let depth = 0;
  for (const mark of sql.slice(start).matchAll(/\/\*|\*\//g)) {
    depth += mark[0] === "/*" ? 1 : -1;
    if (depth === 0) return start + mark.index + 2;
  }
  return sql.length;
}

/** The tokens that the database acts on, as lower-case text, less any closing semicolons. */
export function codeOf(tokens: readonly Token[]): string[] {
  const code = tokens.filter(({ kind }) => kind !== "comment").map(({ text }) => text.toLowerCase());
  while (code.at(-1) === ";") code.pop();
  return code;
}

/** For each SLOT in order, the token that holds it. */
export function slotHolders(tokens: readonly Token[]): Token[] {
  return tokens.flatMap((token) => Array.from(token.text.matchAll(/\0/g), () => token));
}
