import type { Socket } from "node:net";
import pg from "pg";
import type { Runtime } from "../../../call/call.js";
import { Failure } from "../../../support/failure.js";
import { codeOf, messageOf, own } from "../../../support/values.js";
import { lost, notOpened, unusable } from "../errors.js";
import { hasOffset } from "../instants.js";
import { networkDriver } from "../network.js";
import type { SqlSource } from "../schema.js";
import {
  ABORT_TIMEOUT_MS,
  CONNECT_TIMEOUT_MS,
  type Driver,
  type Job,
  type Result,
  type Session,
  type Statement,
} from "../session.js";
import { splitTls, type Tls } from "../tls.js";
import { BAD_ESCAPE } from "../url.js";
import { Batch, type TypedStatement } from "./batch.js";
import { cancel } from "./cancel.js";
import { failureOf, GOING_AWAY } from "./errors.js";
import { placeInstants } from "./instants.js";
import { isMismatch, ParamTypes } from "./param-types.js";
import { baseTypes, probe } from "./probe.js";
import { setUp } from "./settings.js";
import { readPostgresUrl } from "./url.js";

/** DISCARD ALL, less dropping the prepared statements. */
const RESET =
  "close all; reset session authorization; reset role; reset all; unlisten *; discard temp; select pg_advisory_unlock_all()";
/** Makes replicas that start together take turns. Any fixed number would do. */
const INIT_LOCK = "select pg_advisory_lock(7301147)";
const PROBING = "mcpgen_probing";

const control = (sql: string): TypedStatement => ({ sql, params: [], types: [] });

export function postgresDriver(source: SqlSource, fullUrl: string, { log }: Runtime): Driver {
  const paramTypes = new ParamTypes();
  return networkDriver(source.name, fullUrl, log, async (ignore) => {
    const { tls } = splitTls(fullUrl, source);
    const { url, settings, ignored, connectTimeoutMs = CONNECT_TIMEOUT_MS } = readPostgresUrl(fullUrl);
    ignore(ignored);
    const config = {
      connectionString: url,
      ssl: tls && sslOf(tls),
      connectionTimeoutMillis: connectTimeoutMs,
    };
    return PostgresSession.open(config, source.name, paramTypes, (client) => setUp(client, settings, ignore));
  });
}

function sslOf({ mode, files }: Tls): pg.ClientConfig["ssl"] {
  if (mode === "disable") return false;
  const anyName = mode === "verify-ca" && { checkServerIdentity: () => undefined };
  return { ...files, rejectUnauthorized: mode !== "require", ...anyName };
}

class PostgresSession implements Session {
  isOpen = true;
  private settings = "";
  private batch: Batch | undefined;
  private prepared: Map<string, string> | undefined = new Map();

  private constructor(
    private readonly client: pg.Client,
    private readonly source: string,
    private readonly paramTypes: ParamTypes,
  ) {
    const drop = (): void => {
      this.isOpen = false;
    };
    client.on("error", drop).on("end", drop);
  }

  static async open(
    config: pg.ClientConfig,
    source: string,
    paramTypes: ParamTypes,
    setUp: (client: pg.Client) => Promise<string>,
  ): Promise<PostgresSession> {
    let client: pg.Client;
    try {
      client = new pg.Client({
        ...config,
        keepAlive: true,
        fallback_application_name: "mcpgen",
      });
    } catch (error) {
      throw unusable(
        source,
        error instanceof URIError ? BAD_ESCAPE : `its URL cannot be used: ${messageOf(error)}`,
      );
    }
    const session = new PostgresSession(client, source, paramTypes);
    try {
      await client.connect();
      session.settings = await setUp(client);
    } catch (error) {
      session.socket.destroy();
      const isRefusal = error instanceof pg.DatabaseError && !GOING_AWAY.test(error.code ?? "");
      throw notOpened(source, error, isRefusal);
    }
    session.socket.unref().on("data", ({ length }: Buffer) => {
      if (session.isOpen && session.batch?.wantsMore(length) === false) void session.abort();
    });
    return session;
  }

  private get socket(): Socket {
    return this.client.connection.stream as Socket;
  }

  async run(job: Job): Promise<Result> {
    let committing = job.writes && job.bare;
    try {
      const result = await this.send(job);
      // COMMIT travels apart, so that a call that has been aborted never sends it.
      if (job.writes && !job.bare) {
        committing = this.isOpen;
        await this.client.query("commit");
      }
      return result;
    } catch (error) {
      await this.tidy("rollback");
      throw this.failureOf(error, committing);
    } finally {
      if (job.untidy) await this.tidy(`${RESET}; ${this.settings}`);
    }
  }

  async script(sql: string): Promise<void> {
    try {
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
    await cancel(this.client);
  }

  async close(): Promise<void> {
    this.isOpen = false;
    const timer = setTimeout(() => this.socket.destroy(), ABORT_TIMEOUT_MS);
    await this.client.end();
    clearTimeout(timer);
  }

  private async send(job: Job, isRepeat = false): Promise<Result> {
    let queue = job.writes ? (job.bare ? [] : [control("begin")]) : [control("begin read only")];
    let reliesOnMemory = false;
    const notes: string[] = [];
    try {
      for (const statement of job.statements) {
        let types = this.paramTypes.of(statement);
        reliesOnMemory ||= Boolean(types?.length);
        if (!types) {
          // What came before may have made a table, or chosen a schema, that this statement uses.
          const inTransaction = !(job.writes && job.bare);
          if (inTransaction) await this.submit([...queue, control(`savepoint ${PROBING}`)], -1, job);
          types = await this.learnTypes(statement, job, inTransaction);
          queue = inTransaction ? [control(`release ${PROBING}`)] : [];
        }
        let { sql, params } = statement;
        if (params.some(hasOffset)) {
          if (queue.length > 0) await this.submit(queue.splice(0), -1, job);
          const wanted = await baseTypes(this.client, await probe(this.client, sql, types));
          params = placeInstants(params, wanted, notes);
        }
        queue.push({ sql, params, types });
      }
      const result = await this.submit(
        job.writes ? queue : [...queue, control("rollback")],
        queue.length - 1,
        job,
      );
      return { ...result, notes };
    } catch (error) {
      // A pooler in between may lose prepared statements, and a changed table outdates them and their types.
      const isLost = codeOf(error) === "26000" || codeOf(error) === "42P05";
      // An error without a position comes from running the statement, not from parsing it.
      const isMistyped = reliesOnMemory && isMismatch(error) && own(error, "position") !== undefined;
      if (isRepeat || !(isLost || isMistyped || own(error, "routine") === "RevalidateCachedQuery"))
        throw error;
      if (isLost) this.prepared = undefined;
      if (isMistyped) for (const statement of job.statements) this.paramTypes.forget(statement);
      await this.client.query("rollback");
      return await this.send(job, true);
    }
  }

  private learnTypes(statement: Statement, { writes }: Job, inTransaction: boolean): Promise<number[]> {
    return this.paramTypes.learn(statement, writes, (types) =>
      probe(this.client, statement.sql, types).catch(async (error: unknown) => {
        if (inTransaction && isMismatch(error)) await this.client.query(`rollback to ${PROBING}`);
        throw error;
      }),
    );
  }

  private async submit(statements: readonly TypedStatement[], wanted: number, job: Job): Promise<Result> {
    try {
      return await new Promise((resolve, reject) => {
        const prepared = job.untidy ? undefined : this.prepared;
        this.batch = new Batch(statements, wanted, job, prepared, resolve, reject);
        this.client.query(this.batch);
      });
    } finally {
      this.batch = undefined;
    }
  }

  /** A connection that cannot be put back in order is not used again. */
  private async tidy(sql: string): Promise<void> {
    if (this.isOpen && !(await this.client.query(sql).catch(() => false))) this.isOpen = false;
  }

  private failureOf(error: unknown, committing: boolean): Failure {
    if (error instanceof Failure) return error;
    if (!(error instanceof pg.DatabaseError) || GOING_AWAY.test(error.code ?? "")) {
      this.isOpen = false;
      return lost(this.source, committing);
    }
    return failureOf(error);
  }
}
