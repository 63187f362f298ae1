import type { Secrets } from "../../../../call/secrets.js";
import { Bytes } from "../../../../support/bytes.js";
import type { Failure } from "../../../../support/failure.js";
import { LongInteger } from "../../../../support/long-integers.js";
import { type Child, keepStderr, lastWords } from "../../../process/child.js";
import { contended, lost, READ_ONLY_HINT, rejected, unusable } from "../../errors.js";
import { jsonCell } from "../../json-cell.js";
import type { Job, Param, Result, Session, Statement } from "../../session.js";
import { tokenize } from "../../tokens.js";
import { dialect } from "./dialect.js";
import { notesOnInstants } from "./instants.js";
import type { Answer, Cell, ProgramReply, Request, Table } from "./messages.js";

// By SQLite's fixed wording, since the driver gives no code for an error between rows.
const LOCKED = /^database (table )?is locked/;
const UNUSABLE = /^(file is not a database|database disk image is malformed)|unable to open database file$/;
const READ_ONLY = /^attempt to write a readonly database/;

/** The declared types that change how a number or a text is read. */
const MEANINGFUL = /^(bool|decimal|numeric|json)/i;

const COMMIT: Request = { script: "commit" };

/** The server's end of the conversation with one child. */
export class SqliteSession implements Session {
  isOpen = true;
  private settle: ((reply: ProgramReply | undefined) => void) | undefined;

  private constructor(
    private readonly child: Child,
    private readonly source: string,
  ) {
    let line = "";
    child.process.stdout.setEncoding("utf8").on("data", (text: string) => {
      line += text;
      if (!text.endsWith("\n")) return;
      this.settle?.(JSON.parse(line));
      line = "";
    });
    child.process.once("close", () => {
      this.isOpen = false;
      this.settle?.(undefined);
    });
  }

  static async open(child: Child, source: string, secrets: Secrets): Promise<SqliteSession> {
    const session = new SqliteSession(child, source);
    const stderr = keepStderr(child);
    if (!(await session.nextReply())) {
      const output = lastWords(stderr(), secrets);
      throw unusable(source, `SQLite did not start: ${/^\w*Error.*/m.exec(output)?.[0] ?? output}`);
    }
    child.unref();
    return session;
  }

  async run(job: Job): Promise<Result> {
    const statements = job.statements.map(sendable);
    const reply = await this.ask({ job: { ...job, statements } }, job, job.writes && job.bare);
    const awaitsCommit = job.writes && !job.bare;
    let result: Result;
    try {
      result = resultOf(reply);
    } catch (error) {
      if (awaitsCommit) await this.abort();
      throw error;
    }
    // The commit is asked for apart, so that a call that has been aborted never commits.
    if (awaitsCommit) await this.ask(COMMIT, job, true);
    return { ...result, notes: job.statements.flatMap(notesOnInstants) };
  }

  async runTogether(jobs: readonly Job[]): Promise<Result[]> {
    const reads = jobs.flatMap(({ statements, maxRows, maxBytes }) =>
      statements.map((statement) => Object.assign(sendable(statement), { maxRows, maxBytes })),
    );
    const job = { writes: false, mayHaveWritten: false };
    const { tables } = await this.ask<{ tables: Table[] }>({ reads }, job, false);
    return tables.map((table, index) =>
      Object.assign(resultOf(table), { notes: jobs[index]?.statements.flatMap(notesOnInstants) }),
    );
  }

  async script(sql: string): Promise<void> {
    await this.ask({ script: sql }, { writes: true, mayHaveWritten: false }, true);
  }

  abort(): Promise<void> {
    this.isOpen = false;
    return this.child.kill();
  }

  close(): Promise<void> {
    this.isOpen = false;
    return this.child.end();
  }

  private nextReply(): Promise<ProgramReply | undefined> {
    return new Promise((resolve) => {
      this.settle = resolve;
    });
  }

  private async ask<Reply extends ProgramReply = Answer>(
    request: Request,
    job: Pick<Job, "writes" | "mayHaveWritten">,
    commits: boolean,
  ): Promise<Reply> {
    if (!this.isOpen) throw lost(this.source, false);
    job.mayHaveWritten = commits;
    this.child.process.stdin.write(`${JSON.stringify(request)}\n`);
    const reply = await this.nextReply();
    if (!reply) throw lost(this.source, commits);
    if (!("error" in reply)) return reply as Reply;
    job.mayHaveWritten = false;
    throw this.failureOf(reply.error, job.writes);
  }

  private failureOf(message: string, writes: boolean): Failure {
    if (LOCKED.test(message)) return contended(`${message} by another program or call`);
    if (UNUSABLE.test(message)) return unusable(this.source, message);
    return rejected(message, READ_ONLY.test(message) && !writes ? READ_ONLY_HINT : undefined);
  }
}

function resultOf(reply: Answer): Result {
  if ("changes" in reply) return reply;
  const { columns, rows, stopped } = reply;
  for (const [column, [, type]] of columns.entries()) {
    const declared = type !== null && MEANINGFUL.test(type) ? type : "";
    for (const row of rows as unknown[][])
      if (declared || typeof row[column] === "object") row[column] = decode(row[column] as Cell, declared);
  }
  return { columns: columns.map(([name]) => name), rows, stopped };
}

const sendable = (statement: Statement): Statement => ({
  sql: withoutEnd(statement.sql),
  params: encode(statement),
});

/** Drops the closing semicolons and what follows them, so that the statement can stand inside another. */
function withoutEnd(sql: string): string {
  if (!sql.includes(";")) return sql;
  let [rest, end] = [sql, sql.length];
  for (const { kind, text } of tokenize(sql, dialect).reverse()) {
    if (kind !== "comment" && text !== ";") break;
    rest = rest.slice(0, rest.lastIndexOf(text));
    if (text === ";") end = rest.length;
  }
  return sql.slice(0, end);
}

/** Bytes travel in a list, and a long integer that SQLite can hold in a list within a list. */
function encode({ params, longIntegers = [] }: Statement): Param[] {
  const encoded = params.map((param) => (param instanceof Bytes ? [param] : param));
  for (const index of longIntegers) {
    const digits = String(params[index]);
    if (BigInt.asIntN(64, BigInt(digits)) === BigInt(digits)) encoded[index] = [[digits]];
  }
  return encoded;
}

/** SQLite stores only numbers, text and blobs. A column's declared type says what they stand for. */
function decode(cell: Cell, declared: string): unknown {
  if (Array.isArray(cell)) return cell[0];
  if (typeof cell === "object" && cell !== null)
    return /^(decimal|numeric)/i.test(declared) ? cell.integer : new LongInteger(cell.integer);
  if (typeof cell === "number") {
    if (/^bool/i.test(declared) && (cell === 0 || cell === 1)) return cell === 1;
    return /^(decimal|numeric)/i.test(declared) ? decimalText(cell, declared) : cell;
  }
  return cell !== null && /^json/i.test(declared) ? jsonCell(cell) : cell;
}

/** Pads to the declared scale, as the other databases do, but never rounds what is stored. */
function decimalText(value: number, declared: string): string {
  const scale = Math.min(Number(/,\s*(\d+)/.exec(declared)?.[1] ?? 0), 100);
  const [mantissa = "", exponent] = Math.abs(value).toExponential().split("e");
  const point = Number(exponent) + 1;
  const digits = "0".repeat(Math.max(1 - point, 0)) + mantissa.replace(".", "").padEnd(point, "0");
  const [whole, fraction] = [digits.slice(0, Math.max(point, 1)), digits.slice(Math.max(point, 1))];
  return `${value < 0 ? "-" : ""}${whole}.${fraction.padEnd(scale, "0")}`.replace(/\.$/, "");
}
