// Runs one statement, and answers what the server says about its times, its collations and its values.
import { Failure } from "../../../../support/failure.js";
import { messageOf, own } from "../../../../support/values.js";
import { instantOf } from "../../instants.js";
import type { Job, Param, Result, Statement } from "../../session.js";
import { isAnswer } from "./errors.js";
import { Instants } from "./instants.js";
import type { Prober } from "./time-places.js";
import { notesOnWarnings, type Warning } from "./warnings.js";

export interface Executed {
  result: Result;
  warnings: readonly Warning[];
}

/** What a statement needs of its connection. */
export interface StatementConnection extends Prober {
  execute(sql: string, params: Param[]): Promise<Executed>;
  unprepare(sql: string): void;
}

type Run = (params: Param[]) => Promise<Executed>;

const SAVEPOINT = "mcpgen_instants";

/** `runsCode` says that a trigger or a function may have written by the time the statement fails. */
export async function runStatement(
  statement: Statement,
  job: Job,
  wire: StatementConnection,
  runsCode: boolean,
): Promise<Result> {
  const run: Run = (params) =>
    runsCode ? wire.execute(statement.sql, params) : withCollation(statement.sql, params, wire);
  const { result, warnings } = statement.params.some(instantOf)
    ? await withInstants(statement, job, wire, run)
    : await run(statement.params);
  result.notes?.push(...notesOnWarnings(warnings, statement));
  return result;
}

async function withInstants(
  statement: Statement,
  job: Job,
  wire: StatementConnection,
  runWith: Run,
): Promise<Executed> {
  const instants = await Instants.place(statement, wire);
  const run = (): Promise<Executed> => runWith(instants.params);
  const mayRepeat = instants.hasText && !job.bare;
  if (mayRepeat && job.writes) await wire.query(`savepoint ${SAVEPOINT}`);
  let outcome: Executed | Error = await run().catch((error: Error) => error);
  let notes = [...instants.notes];
  if (mayRepeat && (!(outcome instanceof Error) || isAnswer(outcome))) {
    const complaints =
      outcome instanceof Error ? [outcome.message] : outcome.warnings.map((warning) => warning[2]);
    if ((await instants.mend(complaints)) && (!job.writes || (await undo(wire)))) {
      outcome = await run();
      notes = instants.notes;
    }
  }
  if (outcome instanceof Error) throw outcome;
  outcome.result.notes?.push(...notes);
  return outcome;
}

/** False when a procedure has committed, so that the statement's work stands. */
async function undo(wire: StatementConnection): Promise<boolean> {
  const answer = await wire.query(`rollback to ${SAVEPOINT}`).catch(() => undefined);
  if (own(answer, "warningStatus"))
    throw new Failure(
      "The database misread a time with an offset, and a table without transactions kept the change. Check it, and write cast({{name}} as datetime) in the query.",
    );
  return answer !== undefined;
}

/**
 * A view's text keeps the collation of the client that made it, and cannot be compared with text of another.
 * The server says so before it runs the statement, which then runs in that collation.
 */
async function withCollation(sql: string, params: Param[], wire: StatementConnection): Promise<Executed> {
  try {
    return await wire.execute(sql, params);
  } catch (error) {
    const mixed = /^Illegal mix of collations/.test(messageOf(error)) && !/^\s*call\b/i.test(sql);
    if (!mixed) throw error;
    const current = String(await wire.query("select @@collation_connection"));
    const named: string[] = messageOf(error).match(/utf8mb4_\w+/g) ?? [];
    const other = named.find((name) => name !== current);
    if (!other || !named.includes(current)) throw error;
    const use = (collation: string): Promise<unknown> => {
      wire.unprepare(sql);
      return wire.query(`set names utf8mb4 collate ${collation}`);
    };
    await use(other);
    const outcome = await wire.execute(sql, params).catch((second: Error) => second);
    // If this fails, the connection has ended.
    await use(current).catch(() => {});
    if (outcome instanceof Error) throw outcome;
    return outcome;
  }
}
