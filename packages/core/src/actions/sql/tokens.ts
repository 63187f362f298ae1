// Just enough of each dialect's lexical rules to tell code from quoted text and comments.

/** Stands where a placeholder does. No database accepts it in SQL. */
export const SLOT = "\0";

export interface Token {
  /** `name` is a quoted identifier, and `parameter` a marker of the database's own, such as `?` or `$1`. */
  kind: (typeof KINDS)[number];
  text: string;
}

const KINDS = ["comment", "string", "name", "parameter", "word", "mark"] as const;

export const LETTER = String.raw`A-Za-z_\u0080-\uffff`;
export const BLOCK_COMMENT = String.raw`/\*[^]*?(?:\*/|$)`;
export const quoted = (mark: string): string => `${mark}[^${mark}]*(?:${mark}${mark}[^${mark}]*)*${mark}?`;
export const escaped = (mark: string): string =>
  String.raw`${mark}[^${mark}\\]*(?:(?:\\[^]|${mark}${mark})[^${mark}\\]*)*${mark}?`;

export interface Lexer {
  pattern: RegExp;
  /** Then the pattern matches only the start of a block comment, and `tokenize` finds its end. */
  commentsNest: boolean;
  /** The text as the database parses it, where it first swaps some characters for others. */
  asParsed?(sql: string): string;
}

type Rules = Record<"comment" | "string" | "name" | "parameter", string> & Pick<Lexer, "commentsNest">;

export function lexer({ commentsNest, ...rules }: Rules): Lexer {
  const all = { ...rules, word: String.raw`[${LETTER}][${LETTER}\d$]*|\d+`, mark: String.raw`\S` };
  return {
    pattern: new RegExp(KINDS.map((kind) => `(?<${kind}>${all[kind]})`).join("|"), "g"),
    commentsNest,
  };
}

export function tokenize(sql: string, dialect: { lexer: Lexer }): Token[] {
  const { pattern, commentsNest, asParsed } = dialect.lexer;
  const parsed = asParsed?.(sql) ?? sql;
  const tokens: Token[] = [];
  pattern.lastIndex = 0;
  for (let found = pattern.exec(parsed); found; found = pattern.exec(parsed)) {
    const { groups, index: start } = found;
    if (commentsNest && found[0] === "/*") pattern.lastIndex = endOfNestedComment(sql, start);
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
