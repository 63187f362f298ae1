// Runs a job's statements as one transaction, and knows at each moment whether any of it could last.
import { Failure } from "../../../../support/failure.js";
import { messageOf } from "../../../../support/values.js";
import { lost, partlyDone, rejected } from "../../errors.js";
import { type Job, type Result, throwIfFaulty } from "../../session.js";
import type { Ask, Reach, ServerCatalog } from "./catalog.js";
import { failureOf, isAnswer, isContended } from "./errors.js";
import { isFraction, refuseRounding } from "./fractions.js";
import { type Commits, commitsOf, rollBack, START } from "./rollback.js";
import { runStatement, type StatementConnection } from "./statement.js";

/** What a job needs of its connection. */
export interface JobConnection {
  source: string;
  catalog: ServerCatalog;
  isOpen(): boolean;
  ask: Ask;
  drop(error: unknown): void;
  wire(isLast: boolean): StatementConnection;
}

const CONTAINED: Reach = { mayEscapeRollback: false, runsCode: false };

export class JobRun {
  private reach = CONTAINED;
  /** For each statement that has been sent. */
  private readonly sent: Commits[] = [];
  private readonly inTransaction: boolean;

  constructor(
    private readonly job: Job,
    private readonly line: JobConnection,
  ) {
    this.inTransaction = job.writes ? !job.bare : job.statements.length > 1;
  }

  /** Whether it may have changed its connection. */
  get isUntidy(): boolean {
    return this.job.untidy || this.reach.runsCode;
  }

  /** `prepare` puts the connection in the job's mode. */
  async run(prepare: () => Promise<void>): Promise<Result> {
    try {
      await prepare();
      return await this.transact();
    } catch (error) {
      // The table that it missed may be about to be made.
      this.line.catalog.forget();
      throw await this.failureAfter(error);
    }
  }

  private async transact(): Promise<Result> {
    const { job, line } = this;
    const { ask, catalog } = line;
    if (!job.bare && (job.writes || (job.callsRoutines && !job.untidy)))
      this.reach = await catalog.reach(job.statements.map(({ sql }) => sql).join("\n"), ask);
    const commits = job.statements.map((statement) =>
      job.writes && job.untidy ? commitsOf(statement) : "never",
    );
    if (this.inTransaction) await ask("begin");
    if (this.inTransaction && commits.some((kind) => kind !== "never")) await ask(`savepoint ${START}`);
    let result: Result = { changes: 0 };
    const notes: string[] = [];
    for (const [index, statement] of job.statements.entries()) {
      const kind = commits[index] ?? "never";
      if (job.writes && statement.params.some(isFraction))
        refuseRounding(statement, await catalog.columns(statement.sql, ask));
      this.sent.push(kind);
      job.mayHaveWritten ||= job.writes && (kind !== "never" || this.reach.mayEscapeRollback);
      const wire = line.wire(index === job.statements.length - 1);
      result = await runStatement(statement, job, wire, job.writes && this.reach.runsCode);
      throwIfFaulty(result);
      notes.push(...(result.notes ?? []));
      if (kind !== "never") catalog.forget();
    }
    job.mayHaveWritten ||= job.writes && line.isOpen();
    if (this.inTransaction && (job.writes || line.isOpen())) await ask("commit");
    return { ...result, notes };
  }

  private async failureAfter(error: unknown): Promise<Failure> {
    const { job, line } = this;
    if (!(error instanceof Failure) && !isAnswer(error)) line.drop(error);
    let remains: string | undefined;
    try {
      // A statement that was refused before it was sent has no entry.
      const sent = error instanceof Failure ? [...this.sent, "never" as const] : this.sent;
      if (job.writes || this.inTransaction)
        remains = await rollBack(line.ask, error, sent, this.inTransaction);
      if (line.isOpen()) job.mayHaveWritten = remains !== undefined;
    } catch (second) {
      line.drop(second);
    }
    const failure = failureOf(error, job.writes);
    if (!failure) return lost(line.source, job.mayHaveWritten);
    if (!job.mayHaveWritten) return failure;
    const cause = isContended(error) ? rejected(messageOf(error)) : failure;
    return partlyDone(cause, remains ?? "Not all that it does can be rolled back");
  }
}
