import pg from "pg";
import type { Failure } from "../../../../support/failure.js";
import { contended, READ_ONLY_HINT, rejected } from "../../errors.js";

/** SQLSTATE codes. */
const GOING_AWAY = /^(08(?!P01)|57P0|53300|40003)/;
const CONTENDED = /^(40001|40P01)$/;
const HINTS: Readonly<Record<string, string>> = {
  "25006": READ_ONLY_HINT,
  "42P18": "Give the placeholder a type, as in {{name}}::text",
};
const ARRAY_HINT = "To bind a list as one array, give it a type, as in {{list}}::text[]";

/** PgBouncer has one code for all its errors, so only their words tell which may pass. */
const POOLER_IS_WAITING =
  /cannot connect|has been failing|timeout|no more connections|crashed|shut|down|closed/;

/** PostgreSQL names the routine that raised an error, and a pooler does not. */
const isFromPooler = ({ code, routine }: pg.DatabaseError): boolean => code === "08P01" && !routine;

/** The database refused a statement, and the connection goes on. */
export const isAnswer = (error: unknown): error is pg.DatabaseError =>
  error instanceof pg.DatabaseError &&
  !GOING_AWAY.test(error.code ?? "") &&
  !isFromPooler(error) &&
  !/^(FATAL|PANIC)$/.test(error.severity ?? "");

/** A connection was turned down, and would be again. */
export const isRefusal = (error: unknown): boolean =>
  error instanceof pg.DatabaseError &&
  !GOING_AWAY.test(error.code ?? "") &&
  !(isFromPooler(error) && POOLER_IS_WAITING.test(error.message));

export function failureOf({ code = "", message, detail, hint, routine }: pg.DatabaseError): Failure {
  if (CONTENDED.test(code)) return contended(message);
  return rejected(message, detail, routine === "array_in" ? ARRAY_HINT : (HINTS[code] ?? hint));
}
