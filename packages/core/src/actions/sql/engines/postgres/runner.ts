// Runs a job's statements inside a transaction, with the types and times that their places ask for.
import type pg from "pg";
import { codeOf, own } from "../../../../support/values.js";
import { type Job, type Result, type Statement, throwIfFaulty } from "../../session.js";
import { Batch, type Part, type TypedStatement } from "./batch.js";
import { namesZone, placeInstants } from "./instants.js";
import { isMismatch, type ParamTypes } from "./param-types.js";
import { baseTypes, probe } from "./probe.js";

const PROBING = "mcpgen_probing";

const control = (sql: string): TypedStatement => ({ sql, params: [], types: [] });

export class Runner {
  /** The one that awaits its answer. */
  batch: Batch | undefined;
  /** The errors after which the job is worth sending once more, in a new transaction. */
  private readonly curable = new WeakSet<object>();

  constructor(
    private readonly client: pg.Client,
    private readonly paramTypes: ParamTypes,
    /** Absent where the connection cannot keep prepared statements. */
    private prepared: Map<string, string> | undefined,
  ) {}

  isCurable(error: unknown): boolean {
    return this.curable.has(error as object);
  }

  /** `before` and `after` travel with the job's own statements, in one round trip where that can be. */
  async run(job: Job, before: readonly string[], after: readonly string[]): Promise<Result> {
    let queue = before.map(control);
    let reliesOnMemory = false;
    const notes: string[] = [];
    try {
      for (const statement of job.statements) {
        let types = this.paramTypes.of(statement);
        reliesOnMemory ||= Boolean(types?.length);
        if (!types) {
          // What came before may have made a table, or chosen a schema, that this statement uses.
          await this.submit([...queue, control(`savepoint ${PROBING}`)], -1, job);
          types = await this.learnTypes(statement, job);
          queue = [control(`release ${PROBING}`)];
        }
        let { sql, params } = statement;
        if (params.some(namesZone)) {
          if (queue.length > 0) await this.submit(queue.splice(0), -1, job);
          const wanted = await baseTypes(this.client, await probe(this.client, sql, types));
          params = placeInstants(params, wanted, notes);
        }
        queue.push({ sql, params, types });
      }
      const result = await this.submit([...queue, ...after.map(control)], queue.length - 1, job);
      throwIfFaulty(result);
      return { ...result, notes };
    } catch (error) {
      // Prepared statements can be dropped, and a changed table outdates them and their types.
      const isLost = codeOf(error) === "26000" || codeOf(error) === "42P05";
      // An error without a position comes from running the statement, not from parsing it.
      const isMistyped = reliesOnMemory && isMismatch(error) && own(error, "position") !== undefined;
      if (isLost) this.prepared = undefined;
      if (isMistyped) for (const statement of job.statements) this.paramTypes.forget(statement);
      if (isLost || isMistyped || own(error, "routine") === "RevalidateCachedQuery")
        this.curable.add(error as object);
      throw error;
    }
  }

  /** Runs reads in one round trip, each between `before` and `after`, up to the first that needs more trips. */
  async runTogether(
    jobs: readonly Job[],
    before: readonly string[],
    after: readonly string[],
  ): Promise<Result[]> {
    const [opening, closing] = [before.map(control), after.map(control)];
    const parts: Part[] = [];
    for (const job of jobs) {
      const statement = job.statements[0] as Statement;
      const { sql, params } = statement;
      const types = this.paramTypes.of(statement);
      if (!types || params.some(namesZone)) break;
      parts.push({
        job,
        statements: [...opening, { sql, params, types }, ...closing],
        wanted: opening.length,
      });
    }
    const results = parts.length > 0 ? await this.send(parts, this.prepared) : [];
    results.forEach(throwIfFaulty);
    return results;
  }

  private learnTypes(statement: Statement, { writes }: Job): Promise<number[]> {
    return this.paramTypes.learn(statement, writes, (types) =>
      probe(this.client, statement.sql, types).catch(async (error: unknown) => {
        if (isMismatch(error)) await this.client.query(`rollback to ${PROBING}`);
        throw error;
      }),
    );
  }

  private async submit(statements: readonly TypedStatement[], wanted: number, job: Job): Promise<Result> {
    const [result] = await this.send([{ job, statements, wanted }], job.untidy ? undefined : this.prepared);
    return result as Result;
  }

  private async send(parts: readonly Part[], prepared: Map<string, string> | undefined): Promise<Result[]> {
    try {
      return await new Promise((resolve, reject) => {
        this.batch = new Batch(parts, prepared, resolve, reject);
        this.client.query(this.batch);
      });
    } finally {
      this.batch = undefined;
    }
  }
}
