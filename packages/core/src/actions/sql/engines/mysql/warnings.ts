// Where other databases fail, this one often cuts or guesses a value, and leaves a warning.
import { shorten } from "../../../../support/words.js";
import type { Statement } from "../../session.js";

export type Warning = readonly [level: string, code: number, message: string];

/** A value was cut, out of range, misread or too large to build, or the rows are incomplete. */
const CHANGES_RESULT = new Set([1260, 1264, 1265, 1292, 1300, 1301, 1366, 1367, 1411, 1441, 1931, 1977]);
const MOST_QUOTED = 3;

const READ_AS_ZERO = /^Truncated incorrect (DOUBLE|DECIMAL|INTEGER) value: '[^\d\s.+-]/;

/** Looking for a number in a text column reads each word as 0, which is harmless unless 0 could match. */
function seeksNonZero({ sql, params }: Statement): boolean {
  const numbers = params.filter((param) => typeof param === "number" || typeof param === "boolean");
  return (
    numbers.length > 0 &&
    numbers.every(Boolean) &&
    !/[<>]=?\s*\?|\?\s*[<>]=?\s*[a-z`]|\bbetween\b|\b0\b/i.test(sql)
  );
}

export function notesOnWarnings(warnings: readonly Warning[], statement: Statement): string[] {
  const telling = warnings.filter(
    ([level, code, message]) =>
      level === "Warning" &&
      CHANGES_RESULT.has(code) &&
      !(READ_AS_ZERO.test(message) && seeksNonZero(statement)),
  );
  const byCode = new Map(telling.reverse().map(([, code, message]) => [code, shorten(message, 200)]));
  const quoted = [...byCode.values()].slice(0, MOST_QUOTED).join("; ");
  return quoted ? [`The database cut or misread a value, so the result may be wrong: ${quoted}.`] : [];
}
