import { Failure } from "../../../../support/failure.js";
import { messageOf, own } from "../../../../support/values.js";
import { contended, READ_ONLY_HINT, rejected } from "../../errors.js";

/** Error numbers: too many connections, shutting down, killed, and disconnected for being idle. */
const GOING_AWAY = [1040, 1053, 1927, 4031];
const CONTENDED = [1205, 1213];
const READ_ONLY = 1792;

const numberOf = (error: unknown): number => Number(own(error, "errno"));

/** The server refused something, and the connection goes on. */
export const isAnswer = (error: unknown): boolean =>
  own(error, "sqlState") !== undefined && !GOING_AWAY.includes(numberOf(error));

export const isContended = (error: unknown): boolean => CONTENDED.includes(numberOf(error));

/** For a job that was undone. Undefined when the error only says that the connection was lost. */
export function failureOf(error: unknown, writes: boolean): Failure | undefined {
  if (error instanceof Failure) return error;
  // mysql2 ends the connection over a column with a name such as __proto__.
  if (/^The field name .* private property/.test(messageOf(error)))
    return rejected(messageOf(error), 'Rename the column with "as"');
  if (!isAnswer(error)) return undefined;
  if (isContended(error)) return contended(messageOf(error));
  return rejected(messageOf(error), numberOf(error) === READ_ONLY && !writes ? READ_ONLY_HINT : undefined);
}
