// Before it parses, DuckDB makes plain spaces of some Unicode ones, outside what a rougher reading takes for quotes.
import { LETTER } from "../../tokens.js";

const SPACE = /[\u00a0\u2000-\u200f\u202f\u205f\u2060\u3000\ufeff]/;
const TAG = String.raw`[${LETTER}][${LETTER}\d]*`;
/** It knows no block comments and no backslashes, and the last `$` that opens or closes a quote may start the next mark. */
const QUOTE_OR_SPACE = new RegExp(
  String.raw`'[^']*'?|"[^"]*"?|\$(${TAG}|)(?=\$)[^]*?(?:\$\1(?=\$)|$)|\$${TAG}|--[^\r\n]*|(${SPACE.source})`,
  "g",
);

export const withPlainSpaces = (sql: string): string =>
  SPACE.test(sql) ? sql.replace(QUOTE_OR_SPACE, (found, _tag, space) => (space ? " " : found)) : sql;
