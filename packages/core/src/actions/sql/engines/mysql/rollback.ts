// A rollback leaves the changes to a table without transactions, and whatever a statement has committed on its way.
import { own } from "../../../../support/values.js";
import { isQuery, verbOf } from "../../classify.js";
import type { Statement } from "../../session.js";
import { codeOf, tokenize } from "../../tokens.js";
import type { Ask } from "./catalog.js";
import { dialect } from "./dialect.js";
import { isAnswer, isContended } from "./errors.js";
import type { Warning } from "./warnings.js";

/**
 * - `never`: it stays in its transaction.
 * - `whole`: it commits what came before, and then does all of its work or none.
 * - `piecemeal`: it may commit part of its work, and then fail.
 * - `unknown`: it runs a procedure, which may commit.
 */
export type Commits = "never" | "whole" | "piecemeal" | "unknown";

const STAYS = /^(insert|update|delete|replace|do|savepoint|release|rollback|use|prepare|deallocate|signal)$/;
const SETS_MORE = /^(global|persist(_only)?|autocommit|password|statement|default)$/;
const INCOMPLETE_ROLLBACK = 1196;
const ERROR_DURING_COMMIT = 1180;
const NO_TRANSACTIONS = "A table without transactions cannot be rolled back";

/** Made after BEGIN. A commit drops it. */
export const START = "mcpgen_start";

export function commitsOf({ sql }: Statement): Commits {
  const code = codeOf(tokenize(sql, dialect));
  const verb = verbOf(code);
  if (isQuery(code, dialect) || STAYS.test(verb)) return "never";
  if (verb === "set") return code.some((word) => SETS_MORE.test(word)) ? "whole" : "never";
  if (/^(create|drop)$/.test(verb) && code.slice(1, 4).includes("temporary")) return "never";
  if (verb === "create") return code[1] === "or" && code[3] === "table" ? "piecemeal" : "whole";
  if (verb === "drop") return code.includes(",") ? "piecemeal" : "whole";
  return /^(alter|truncate|rename|grant|revoke|lock|unlock)$/.test(verb) ? "whole" : "unknown";
}

/**
 * Rolls back after `error`, and resolves to why some of the job remains, if it may. `sent` has an entry for each
 * statement up to the one that failed. Rejects when the connection is lost.
 */
export async function rollBack(
  ask: Ask,
  error: unknown,
  sent: readonly Commits[],
  inTransaction: boolean,
): Promise<string | undefined> {
  // After a deadlock the server has rolled back already, and warned with its error.
  const warnings = isContended(error) ? ((await ask("show warnings")) as Warning[]) : [];
  let isKept = warnings.some(([, code]) => code === INCOMPLETE_ROLLBACK);
  let isIntact = sent.every((commits) => commits === "never");
  if (inTransaction) {
    if (!isIntact)
      isIntact = await ask(`rollback to ${START}`).then(
        () => true,
        (second: unknown) => (isAnswer(second) ? false : Promise.reject(second)),
      );
    if (own(await ask("rollback"), "warningStatus")) isKept = true;
  }
  if (isKept) return NO_TRANSACTIONS;
  if (own(error, "errno") === ERROR_DURING_COMMIT) return "The commit itself failed";
  if (sent.slice(0, -1).some((commits) => commits === "whole" || commits === "piecemeal"))
    return "An earlier statement was committed by itself";
  if (isIntact || (sent.length === 1 && sent[0] === "whole")) return undefined;
  return sent.includes("unknown")
    ? "A procedure may have committed"
    : "A change of schema commits as it goes";
}
