import type pg from "pg";
import { Failure } from "../../../../support/failure.js";
import { codeOf, messageOf } from "../../../../support/values.js";
import { lost, partlyDone, rejected, unusable } from "../../errors.js";
import { ABORT_TIMEOUT_MS, type Job, type Result, type Session } from "../../session.js";
import { cancel } from "./cancel.js";
import { socketOf } from "./connect.js";
import { failureOf, isAnswer } from "./errors.js";
import type { Hygiene } from "./hygiene.js";
import type { ParamTypes } from "./param-types.js";
import { Runner } from "./runner.js";
import { runScripts } from "./scripts.js";

/** Makes replicas that start together take turns. Any fixed number would do. */
const INIT_LOCK = "select pg_catalog.pg_advisory_lock(7301148)";
/** SQLSTATE codes: it cannot run in a transaction; it was refused before it began, or as a whole. */
const NEEDS_NO_TRANSACTION = "25001";
const NEVER_BEGAN = /^(42|3[DF]|0A|25|2B)/;

export class PostgresSession implements Session {
  isOpen = true;
  /** Absent behind a pooler, which spreads transactions over its own connections. */
  readonly runTogether: Session["runTogether"];
  private readonly runner: Runner;

  constructor(
    private readonly client: pg.Client,
    private readonly hygiene: Hygiene,
    private readonly source: string,
    paramTypes: ParamTypes,
  ) {
    const drop = (): void => {
      this.isOpen = false;
    };
    client.on("error", drop).on("end", drop);
    this.runner = new Runner(client, paramTypes, hygiene.isPooled ? undefined : new Map());
    this.runTogether = hygiene.isPooled ? undefined : this.readTogether;
    const socket = socketOf(client).unref();
    socket.on("data", ({ length }: Buffer) => {
      if (this.isOpen && this.runner.batch?.wantsMore(length) === false) void this.abort();
    });
  }

  run(job: Job): Promise<Result> {
    return this.attempt(job, false);
  }

  private async attempt(job: Job, isRepeat: boolean): Promise<Result> {
    const { hygiene } = this;
    try {
      if (job.writes) return await this.write(job);
      const unwind = job.untidy || job.callsRoutines ? hygiene.unwind : hygiene.unlock;
      return await this.runner.run(job, hygiene.beginReading, [...unwind, "rollback"]);
    } catch (error) {
      const failure = this.failureOf(error, job.mayHaveWritten);
      // A COMMIT that the database refuses is rolled back.
      if (isAnswer(error)) job.mayHaveWritten = false;
      await this.rollBack();
      if (!this.isOpen) throw failure;
      if (job.writes && job.bare && codeOf(error) === NEEDS_NO_TRANSACTION) return this.runBare(job);
      if (!isRepeat && this.runner.isCurable(error)) return this.attempt(job, true);
      throw failure;
    }
  }

  /** Each read has a transaction of its own, as when it runs alone. */
  private async readTogether(jobs: readonly Job[]): Promise<Result[]> {
    const { beginReading, unlock } = this.hygiene;
    try {
      return await this.runner.runTogether(jobs, beginReading, [...unlock, "rollback"]);
    } catch (error) {
      const failure = this.failureOf(error, false);
      await this.rollBack();
      throw failure;
    }
  }

  async script(sql: string): Promise<void> {
    try {
      if (this.hygiene.isPooled) return await this.pooledScript(sql);
      await this.client.query(INIT_LOCK);
      await this.client.query(sql);
    } catch (error) {
      throw this.failureOf(error, false);
    } finally {
      await this.close();
    }
  }

  async abort(): Promise<void> {
    this.isOpen = false;
    await cancel(this.client, this.hygiene.isPooled);
  }

  async close(): Promise<void> {
    this.isOpen = false;
    const timer = setTimeout(() => socketOf(this.client).destroy(), ABORT_TIMEOUT_MS);
    await this.client.end();
    clearTimeout(timer);
  }

  private async write(job: Job): Promise<Result> {
    const { hygiene } = this;
    const reset = hygiene.isPooled ? await this.survey() : hygiene.reset();
    const result = await this.runner.run(job, hygiene.isPooled ? [] : hygiene.beginWriting, []);
    // COMMIT travels apart, so that a call that has been aborted never sends it.
    this.throwIfClosed();
    job.mayHaveWritten = true;
    // Behind a pooler there is no later chance to reset, should COMMIT or the reset be cut short.
    const [first, second] = await runScripts(this.client, [
      `commit; ${reset}`,
      ...(hygiene.isPooled ? [reset] : []),
    ]);
    if (first?.tags[0] !== "COMMIT") throw first?.error;
    if ((second ?? first).error) this.isOpen = false;
    return result;
  }

  /** For a statement such as VACUUM, which commits as it goes. None of these takes values or returns rows. */
  private async runBare(job: Job): Promise<Result> {
    try {
      const reset = this.hygiene.isPooled ? await this.survey() : this.hygiene.reset();
      this.throwIfClosed();
      job.mayHaveWritten = true;
      await this.outsideTransaction(job.statements[0]?.sql ?? "", reset);
      return { changes: 0 };
    } catch (error) {
      const failure = this.failureOf(error, job.mayHaveWritten);
      if (!isAnswer(error) || !job.mayHaveWritten || NEVER_BEGAN.test(codeOf(error) ?? "")) throw failure;
      throw partlyDone(rejected(messageOf(error)), "It cannot run in a transaction");
    }
  }

  /** The lock and the settings are the session's, so that they last if the script commits on its way. */
  private async pooledScript(sql: string): Promise<void> {
    const lock = async (): Promise<string> => {
      const reset = await this.survey();
      await this.client.query(`${this.hygiene.sessionSettings}; ${INIT_LOCK}`);
      this.throwIfClosed();
      return reset;
    };
    const reset = await lock();
    const [ran] = await runScripts(this.client, [`${sql}\n; commit; ${reset}`, `rollback; ${reset}`]);
    if (codeOf(ran?.error) === NEEDS_NO_TRANSACTION && ran?.tags.length === 0)
      await this.outsideTransaction(sql, await lock());
    else if (ran?.error) throw ran.error;
  }

  /** Behind a pooler, it ends the transaction that holds the server connection. */
  private async outsideTransaction(sql: string, reset: string): Promise<void> {
    const before = this.hygiene.isPooled ? [`${this.hygiene.sessionSettings}; commit`] : [];
    const all = await runScripts(this.client, [...before, sql, reset]);
    if (all.pop()?.error) this.isOpen = false;
    const { error } = all.pop() ?? {};
    if (error) throw error;
  }

  /** Begins a transaction behind a pooler. Resolves to the script that leaves its connection as it was found. */
  private async survey(): Promise<string> {
    const results = (await this.client.query(this.hygiene.survey)) as unknown as pg.QueryResult[];
    return this.hygiene.reset(results[1]?.rows[0].script);
  }

  /** A connection that cannot be put back in order is not used again. */
  private async rollBack(): Promise<void> {
    if (!this.isOpen) return;
    const script = ["rollback", ...this.hygiene.unwind].join("; ");
    if (!(await this.client.query(script).catch(() => false))) this.isOpen = false;
  }

  private throwIfClosed(): void {
    if (!this.isOpen) throw lost(this.source, false);
  }

  private failureOf(error: unknown, mayHaveWritten: boolean): Failure {
    if (error instanceof Failure) return error;
    if (isAnswer(error)) return failureOf(error);
    // node-postgres gives up at its `query_timeout`, and leaves the query running.
    if (messageOf(error) === "Query read timeout") void this.abort();
    this.isOpen = false;
    if (/statement pooling mode/.test(messageOf(error)))
      return unusable(this.source, "its pooler is in statement mode, and this needs pool_mode = transaction");
    return lost(this.source, mayHaveWritten);
  }
}
