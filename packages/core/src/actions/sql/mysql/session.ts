import type { Socket } from "node:net";
import mysql from "mysql2";
import { messageOf, own } from "../../../support/values.js";
import { notOpened, unusable } from "../errors.js";
import {
  ABORT_TIMEOUT_MS,
  type Job,
  overflows,
  type Result,
  RowCollector,
  rowTooLarge,
  type Session,
  type Statement,
} from "../session.js";
import { failureOf, isAnswer } from "./errors.js";
import { decode, encode } from "./types.js";

export const COLLATION = "utf8mb4_unicode_ci";

export class MysqlSession implements Session {
  isOpen = true;
  private isMariaDb = false;
  private mode: { writes?: boolean; seconds?: number } = {};
  private fail: (error: unknown) => void = () => {};
  private readonly connection: mysql.Connection;

  private constructor(
    private readonly options: mysql.ConnectionOptions,
    private readonly source: string,
  ) {
    this.connection = mysql.createConnection({ ...options });
    // For an IP address mysql2 gives TLS no name, so Node would check the certificate against "localhost".
    Object.assign(this.socket, { _host: this.connection.config.host });
    this.connection.on("error", (error) => this.drop(error));
    this.socket.on("close", () => this.drop(new Error("the connection was closed")));
  }

  static async open(options: mysql.ConnectionOptions, source: string): Promise<MysqlSession> {
    let session: MysqlSession;
    try {
      session = new MysqlSession(options, source);
    } catch (error) {
      throw unusable(source, `its URL cannot be used: ${messageOf(error)}`);
    }
    try {
      session.isMariaDb = String(await session.query("select version()")).includes("MariaDB");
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
    const inTransaction = job.writes ? !job.bare : job.statements.length > 1;
    // A schema change commits by itself, as may a procedure.
    let committing = job.writes && job.untidy;
    try {
      await this.setMode(job.writes, Math.ceil(timeLeft / 1000) + 1);
      if (inTransaction) await this.query("begin");
      let result: Result = { changes: 0 };
      for (const statement of job.statements)
        result = await this.execute(statement, job, statement === job.statements.at(-1));
      committing = job.writes;
      if (inTransaction && (job.writes || this.isOpen)) await this.query("commit");
      return result;
    } catch (error) {
      if (inTransaction) await this.query("rollback").catch((second: unknown) => this.drop(second));
      if (!isAnswer(error)) this.isOpen = false;
      throw failureOf(error, this.source, committing, job.writes);
    } finally {
      if (job.untidy) await this.reset();
    }
  }

  async script(sql: string): Promise<void> {
    try {
      await this.query(sql);
    } catch (error) {
      throw failureOf(error, this.source, false, true);
    } finally {
      await this.close();
    }
  }

  async abort(): Promise<void> {
    this.drop(new Error("aborted"));
    this.socket.destroy();
    const killer = new MysqlSession(this.options, this.source);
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
      await this.query(`set names utf8mb4 collate ${COLLATION}`);
    } catch (error) {
      this.drop(error);
    }
  }

  private execute({ sql, params }: Statement, job: Job, isLast: boolean): Promise<Result> {
    let bytesSinceRow = 0;
    const onData = ({ length }: Buffer): void => {
      bytesSinceRow += length;
      if (this.isOpen && overflows(bytesSinceRow, job)) this.giveUp((fail) => fail(rowTooLarge(job)));
    };
    this.socket.on("data", onData);
    return this.command<Result>((resolve, reject) => {
      let fields: mysql.FieldPacket[] | undefined;
      let rows: RowCollector | undefined;
      let changes = 0;
      const onRow = (row: unknown[]): void => {
        bytesSinceRow = 0;
        if (
          !isLast ||
          !this.isOpen ||
          rows?.add(row, (value, column) => decode(value, fields?.[column] as mysql.FieldPacket))
        )
          return;
        // The protocol cannot skip rows. A write has to finish, but a read can give up its connection.
        if (job.writes || !rows) return;
        const { result } = rows;
        this.giveUp(() => resolve(result));
      };
      this.connection
        .execute(sql, params.map(encode) as mysql.ExecuteValues)
        .on("fields", (described: mysql.FieldPacket[] | undefined) => {
          if (!described) return;
          fields = described;
          rows = new RowCollector(
            fields.map(({ name }) => name),
            job,
          );
        })
        .on("result", (row: unknown) => {
          if (Array.isArray(row)) onRow(row);
          else changes = Number(own(row, "affectedRows"));
        })
        .on("error", (error) => this.isOpen && reject(error))
        .on("end", () => this.isOpen && resolve(rows?.result ?? { changes }));
    }).finally(() => this.socket.off("data", onData));
  }

  /** Stops the running statement, and then lets `settle` end its command. */
  private giveUp(settle: (fail: (error: unknown) => void) => void): void {
    const { fail } = this;
    this.fail = () => {};
    void this.abort().then(() => settle(fail));
  }
}
