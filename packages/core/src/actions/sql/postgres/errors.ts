import type pg from "pg";
import type { Failure } from "../../../support/failure.js";
import { contended, READ_ONLY_HINT, rejected } from "../errors.js";

/** SQLSTATE codes. */
export const GOING_AWAY = /^(08(?!P01)|57P0|53300)/;
const CONTENDED = /^(40001|40P01)$/;
const HINTS: Readonly<Record<string, string>> = {
  "25006": READ_ONLY_HINT,
  "42P18": "Give the placeholder a type, as in {{name}}::text",
};
const ARRAY_HINT = "To bind a list as one array, give it a type, as in {{list}}::text[]";

export function failureOf({ code = "", message, detail, hint, routine }: pg.DatabaseError): Failure {
  if (CONTENDED.test(code)) return contended(message);
  return rejected(message, detail, routine === "array_in" ? ARRAY_HINT : (HINTS[code] ?? hint));
}
