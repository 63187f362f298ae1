import type { Socket } from "node:net";
import mysql from "mysql2";
import type { Failure } from "../../../support/failure.js";
import { messageOf, own } from "../../../support/values.js";
import { contended, lost, READ_ONLY_HINT, rejected, unreachable, unusable } from "../errors.js";
import {
  ABORT_TIMEOUT_MS,
  type Job,
  type Result,
  RowCollector,
  type Session,
  type Statement,
} from "../session.js";
import { decode, encode } from "./types.js";

/** Error numbers: too many connections, shutting down, killed, and disconnected for being idle. */
const GOING_AWAY = [1040, 1053, 1927, 4031];
const CONTENDED = [1205, 1213];
const READ_ONLY = 1792;

export const COLLATION = "utf8mb4_unicode_ci";

const numberOf = (error: unknown): number => Number(own(error, "errno"));
const isAnswer = (error: unknown): boolean =>
  own(error, "sqlState") !== undefined && !GOING_AWAY.includes(numberOf(error));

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
      throw isAnswer(error) || /SSL|certificate|secure/.test(messageOf(error))
        ? unusable(source, messageOf(error))
        : unreachable(source, error);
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
      throw this.failureOf(error, committing, job.writes);
    } finally {
      if (job.untidy) await this.reset();
    }
  }

  async script(sql: string): Promise<void> {
    try {
      await this.query(sql);
    } catch (error) {
      throw this.failureOf(error, false, true);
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
    return this.command((resolve, reject) => {
      let fields: mysql.FieldPacket[] | undefined;
      let rows: RowCollector | undefined;
      let changes = 0;
      const onRow = (row: unknown[]): void => {
        if (
          !isLast ||
          !this.isOpen ||
          rows?.add(row, (value, column) => decode(value, fields?.[column] as mysql.FieldPacket))
        )
          return;
        // The protocol cannot skip rows. A write has to finish, but a read can give up its connection.
        if (job.writes || !rows) return;
        this.fail = () => {};
        const { result } = rows;
        void this.abort().then(() => resolve(result));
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
    });
  }

  private failureOf(error: unknown, committing: boolean, writes: boolean): Failure {
    if (!isAnswer(error)) {
      this.isOpen = false;
      return lost(this.source, committing);
    }
    if (CONTENDED.includes(numberOf(error)) && !committing) return contended(messageOf(error));
    return rejected(messageOf(error), numberOf(error) === READ_ONLY && !writes ? READ_ONLY_HINT : undefined);
  }
}
