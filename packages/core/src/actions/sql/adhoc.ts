// The database refuses writes to its tables. This refuses what a read-only transaction would still allow.
import { Failure } from "../../support/failure.js";
import { shorten } from "../../support/words.js";
import type { Bound } from "./bind.js";
import { isQuery, isStacked, verbOf } from "./classify.js";
import type { Dialect } from "./dialect.js";
import { codeOf, tokenize } from "./tokens.js";

/** Its tokens are held all at once, at many times the size of the text. */
const LONGEST_SQL = 100_000;

export function admitAdhoc(sql: string, dialect: Dialect): Bound {
  if (sql.length > LONGEST_SQL)
    throw new Failure("The SQL is over the limit of 100,000 characters. Send a shorter statement.");
  if (sql.includes("\0")) throw new Failure("SQL cannot hold a zero byte. Send it without.");
  const tokens = tokenize(sql, dialect);
  const code = codeOf(tokens);
  if (code.length === 0) throw new Failure("The SQL is empty. Send one statement, such as a SELECT.");
  if (isStacked(code)) throw new Failure("Only one statement can run at a time. Send them one by one.");
  const mayRun = isQuery(code, dialect) || dialect.adhocVerbs.includes(code[0] ?? "");
  const refused = mayRun ? dialect.refusedInAdhoc({ sql, tokens, code }) : verbOf(code).toUpperCase() || "(";
  if (refused !== undefined) {
    throw new Failure(
      `${shorten(refused, 80)} is not allowed: this query may only read the database. Send a plain SELECT.`,
    );
  }
  const marker = tokens.find(({ kind }) => kind === "parameter");
  if (marker) throw new Failure(`Nothing fills the parameter ${marker.text}. Write its value into the SQL.`);
  const traits = { verb: verbOf(code), standsAlone: false, untidy: true, callsRoutines: true };
  return { sql, params: [], traits };
}
