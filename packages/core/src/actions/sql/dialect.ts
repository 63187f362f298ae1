// How one database's SQL differs from the others'. Every member is required, so a new engine inherits no guess.
import type { Param } from "./session.js";
import type { Lexer, Token } from "./tokens.js";

/** Takes a value, and gives the SQL that stands for it. */
export type Bind = (param: Param) => string;

export interface Dialect {
  lexer: Lexer;
  /** The SQL for a parameter. Positions start at 1. */
  marker(position: number): string;
  /** Follows the marker of a parameter whose place gives it no type, as in a test for NULL. */
  textCast: string;
  /** The character around a quoted name. */
  nameQuote: string;
  /** A text as a literal, for a script, which takes no parameters. */
  quoteText(text: string): string;
  /** Writes a list as one array. Undefined where there are no arrays. */
  array: ((items: Param[], bind: Bind) => string) | undefined;
  /** What replaces `in (` or `not in (`, as `written`, so that the bracket can close on no members. */
  inNothing(written: string, isNegated: boolean): string;
  /** Where `||` means OR and joins no text, the database's name for a message. */
  pipesMeanOrOn: string | undefined;
  /** Whether a function that a SELECT calls may write. */
  functionsMayWrite: boolean;
  /** The verbs that start a query, besides the usual ones. */
  queryVerbs: readonly string[];
  /** Further verbs that a caller's SQL may start with. `refusedInAdhoc` judges the rest of it. */
  adhocVerbs: readonly string[];
  /** The part of a caller's statement that does what a read-only transaction would not stop. */
  refusedInAdhoc(statement: { sql: string; tokens: readonly Token[]; code: string[] }): string | undefined;
}

export const standardText = (text: string): string => `'${text.replaceAll("'", "''")}'`;
