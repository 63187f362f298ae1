import type { Socket } from "node:net";
import mysql from "mysql2";
import { messageOf, own } from "../../../../support/values.js";
import { lost, notOpened, unusable } from "../../errors.js";
import type { Ignore } from "../../network.js";
import {
  ABORT_TIMEOUT_MS,
  type Job,
  overflows,
  type Param,
  type Result,
  rowTooLarge,
  type Session,
} from "../../session.js";
import { BAD_ESCAPE } from "../../url.js";
import type { ServerCatalog } from "./catalog.js";
import { failureOf, isAnswer } from "./errors.js";
import { JobRun } from "./job.js";
import { StatementResults } from "./results.js";
import { outlastsReset, setUp } from "./settings.js";
import type { Executed, StatementConnection } from "./statement.js";
import { encode } from "./types.js";
import type { Warning } from "./warnings.js";

export class MysqlSession implements Session {
  isOpen = true;
  private isMariaDb = false;
  private settings: string[] = [];
  private mode: { writes?: boolean; seconds?: number } = {};
  private fail: (error: unknown) => void = () => {};
  private readonly connection: mysql.Connection;

  private constructor(
    private readonly options: mysql.ConnectionOptions,
    private readonly source: string,
    private readonly catalog: ServerCatalog,
  ) {
    this.connection = mysql.createConnection({ ...options });
    // For an IP address mysql2 gives TLS no name, so Node would check the certificate against "localhost".
    Object.assign(this.socket, { _host: this.connection.config.host });
    this.connection.on("error", (error) => this.drop(error));
    this.socket.on("close", () => this.drop(new Error("the connection was closed")));
  }

  static async open(
    options: mysql.ConnectionOptions,
    source: string,
    catalog: ServerCatalog,
    asked: ReadonlyMap<string, string>,
    ignore: Ignore,
  ): Promise<MysqlSession> {
    let session: MysqlSession;
    try {
      session = new MysqlSession(options, source, catalog);
    } catch (error) {
      throw unusable(
        source,
        error instanceof URIError ? BAD_ESCAPE : `its URL cannot be used: ${messageOf(error)}`,
      );
    }
    try {
      const [[version, collation]] = (await session.query("select version(), @@collation_database")) as [
        [string, string],
      ];
      session.isMariaDb = version.includes("MariaDB");
      session.settings = await setUp((sql) => session.query(sql), collation, asked, ignore);
    } catch (error) {
      session.socket.destroy();
      throw notOpened(source, error, isAnswer(error));
    }
    session.socket.unref();
    return session;
  }

  private get socket(): Socket {
    return own(this.connection, "stream") as Socket;
  }

  async run(job: Job, timeLeft: number): Promise<Result> {
    const run = new JobRun(job, {
      source: this.source,
      catalog: this.catalog,
      isOpen: () => this.isOpen,
      ask: (sql) => this.query(sql),
      drop: (error) => this.drop(error),
      wire: (isLast) => this.wireFor(job, isLast),
    });
    try {
      return await run.run(() => this.setMode(job.writes, Math.ceil(timeLeft / 1000) + 1));
    } finally {
      if (job.untidy && job.statements.some(outlastsReset)) await this.close();
      else if (run.isUntidy) await this.reset();
    }
  }

  async script(sql: string): Promise<void> {
    try {
      await this.query(sql);
    } catch (error) {
      throw failureOf(error, true) ?? lost(this.source, false);
    } finally {
      await this.close();
    }
  }

  async abort(): Promise<void> {
    this.drop(new Error("aborted"));
    this.socket.destroy();
    const killer = new MysqlSession(this.options, this.source, this.catalog);
    const timer = setTimeout(() => killer.socket.destroy(), ABORT_TIMEOUT_MS);
    await killer.query(`kill ${this.connection.threadId}`).catch(() => {});
    clearTimeout(timer);
    await killer.close();
  }

  async close(): Promise<void> {
    if (this.isOpen) this.connection.end(() => {});
    else this.socket.destroy();
    this.isOpen = false;
  }

  private drop(error: unknown): void {
    this.isOpen = false;
    this.fail(error);
  }

  /** Runs one command, which also fails when the connection ends. */
  private command<Value>(
    start: (resolve: (value: Value) => void, reject: (error: unknown) => void) => void,
  ): Promise<Value> {
    return new Promise((resolve, reject) => {
      this.fail = reject;
      if (this.isOpen) start(resolve, reject);
      else reject(new Error("the connection was closed"));
    });
  }

  private query(sql: string): Promise<unknown> {
    return this.command((resolve, reject) =>
      this.connection.query(sql, (error, rows) => (error ? reject(error) : resolve(rows))),
    );
  }

  /**
   * The session is made read-only, because a schema change would end a read-only transaction and then run.
   * The time limit ends a query whose client was killed.
   */
  private async setMode(writes: boolean, seconds: number): Promise<void> {
    if (writes !== this.mode.writes)
      await this.query(`set session transaction read ${writes ? "write" : "only"}`);
    if (seconds !== this.mode.seconds) {
      const limit = this.isMariaDb
        ? `max_statement_time = ${seconds}`
        : `max_execution_time = ${seconds * 1000}`;
      await this.query(`set session autocommit = 1, session ${limit}`);
    }
    this.mode = { writes, seconds };
  }

  private async reset(): Promise<void> {
    this.mode = {};
    try {
      await this.command<void>((resolve, reject) =>
        this.connection.reset((error) => (error ? reject(error) : resolve())),
      );
      for (const sql of this.settings) await this.query(sql);
    } catch (error) {
      this.drop(error);
    }
  }

  private wireFor(job: Job, isLast: boolean): StatementConnection {
    const { connection } = this;
    const settled = (start: (done: (error: unknown) => void) => void): Promise<void> =>
      this.command((resolve, reject) => start((error) => (error ? reject(error) : resolve())));
    return {
      query: (sql) => this.query(sql),
      execute: (sql, params) => this.execute(sql, params, job, isLast),
      prepare: (sql) =>
        settled((done) =>
          connection.prepare(sql, (error, prepared) => {
            prepared?.close();
            done(error);
          }),
        ),
      explain: (sql, params) =>
        settled((done) =>
          connection.execute(`explain ${sql}`, params.map(encode) as mysql.ExecuteValues, done),
        ),
      unprepare: (sql) => this.isOpen && connection.unprepare(sql),
    };
  }

  private async execute(sql: string, params: Param[], job: Job, isLast: boolean): Promise<Executed> {
    const answer = new StatementResults(sql, job);
    let bytesSinceRow = 0;
    const onData = ({ length }: Buffer): void => {
      bytesSinceRow += length;
      if (this.isOpen && overflows(bytesSinceRow, job)) this.giveUp((fail) => fail(rowTooLarge(job)));
    };
    this.socket.on("data", onData);
    const result = await this.command<Result>((resolve, reject) => {
      const onRow = (wantsMore: boolean): void => {
        bytesSinceRow = 0;
        // The protocol cannot skip rows. A write has to finish, but a read can give up its connection.
        if (wantsMore || job.writes || !this.isOpen) return;
        const cut = answer.result(true);
        this.giveUp(() => resolve(cut));
      };
      answer
        .listen(this.connection.execute(sql, params.map(encode) as mysql.ExecuteValues), isLast, onRow)
        .on("error", (error) => this.isOpen && reject(error))
        .on("end", () => this.isOpen && resolve(answer.result()));
    }).finally(() => this.socket.off("data", onData));
    const warnings = answer.hasWarnings && this.isOpen ? await this.query("show warnings") : [];
    return { result, warnings: warnings as Warning[] };
  }

  /** Stops the running statement, and then lets `settle` end its command. */
  private giveUp(settle: (fail: (error: unknown) => void) => void): void {
    const { fail } = this;
    this.fail = () => {};
    void this.abort().then(() => settle(fail));
  }
}
