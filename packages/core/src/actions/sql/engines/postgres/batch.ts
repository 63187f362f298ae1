// pg sends one statement a round trip and reads every row. This sends whole transactions at once, with a row limit.
import { createHash } from "node:crypto";
import type pg from "pg";
import { Bytes } from "../../../../support/bytes.js";
import {
  type Job,
  MOST_PREPARED,
  overflows,
  type Param,
  type Result,
  RowCollector,
  rowTooLarge,
  type Statement,
} from "../../session.js";
import { decoderOf } from "./types.js";

/** The part of pg's Connection that custom queries use. Its published types are out of date. */
export interface PgProtocol {
  stream: { cork(): void; uncork(): void };
  close(message: { type: "S"; name: string }): void;
  parse(message: { text: string; name: string; types: readonly number[] }): void;
  bind(message: { statement: string; values: unknown[] }): void;
  describe(message: { type: "P" | "S" }): void;
  execute(message: { rows: number }): void;
  sync(): void;
  sendCopyFail(reason: string): void;
}

export interface TypedStatement extends Statement {
  types: readonly number[];
}

/** What one job sends in a batch. */
export interface Part {
  job: Job;
  statements: readonly TypedStatement[];
  /** The index of the statement whose result counts. */
  wanted: number;
}

const MOST_ROWS = 2 ** 31 - 1;

function encode(param: Param): string | Buffer | null {
  if (param instanceof Bytes) return param.data;
  if (!Array.isArray(param)) return param === null ? null : String(param);
  const items = param.map(encode).map((item) => {
    const text = Buffer.isBuffer(item) ? `\\x${item.toString("hex")}` : item;
    return text === null ? "NULL" : `"${text.replace(/["\\]/g, "\\$&")}"`;
  });
  return `{${items.join(",")}}`;
}

/** Implements pg's Submittable. `prepared` maps a statement to its name on this connection; without it nothing is kept. */
export class Batch {
  /** Those of the parts before the one that is being answered. */
  private readonly results: Result[] = [];
  private finished = 0;
  private changes = 0;
  private bytesSinceRow = 0;
  private rows: RowCollector | undefined;
  private decoders: ((text: string) => unknown)[] = [];

  constructor(
    private readonly parts: readonly Part[],
    private readonly prepared: Map<string, string> | undefined,
    private readonly resolve: (results: Result[]) => void,
    private readonly reject: (error: unknown) => void,
  ) {}

  submit(connection: pg.Connection): void {
    const wire = connection as unknown as PgProtocol;
    wire.stream.cork();
    for (const part of this.parts) this.send(wire, part);
    wire.sync();
    wire.stream.uncork();
  }

  private send(wire: PgProtocol, { job, statements, wanted }: Part): void {
    for (const [index, { sql, params, types }] of statements.entries()) {
      const isWanted = index === wanted;
      const key = types.length === 0 ? sql : `${sql}\0${types.join()}`;
      wire.bind({
        statement: this.prepared?.get(key) ?? this.prepare(wire, key, sql, types),
        values: params.map(encode),
      });
      if (isWanted) wire.describe({ type: "P" });
      // A SELECT that calls a writing function must run to its end; its extra rows are dropped as they come.
      wire.execute({ rows: isWanted && !job.writes ? Math.min(job.maxRows + 1, MOST_ROWS) : 0 });
    }
  }

  /** Hears of each chunk that arrives. False when it has settled the job early, and the connection must be given up. */
  wantsMore(received: number): boolean {
    const { job } = this.part;
    this.bytesSinceRow += received;
    // The server stops by itself only at maxRows.
    if (this.rows?.result.stopped === "maxBytes" && !job.writes) this.settle();
    else if (overflows(this.bytesSinceRow, job)) this.reject(rowTooLarge(job));
    else return true;
    return false;
  }

  private get part(): Part {
    return this.parts[this.results.length] as Part;
  }

  private get result(): Result {
    return this.rows?.result ?? { changes: this.changes };
  }

  private finishStatement(): void {
    this.finished += 1;
    if (this.finished < this.part.statements.length || this.part === this.parts.at(-1)) return;
    this.results.push(this.result);
    this.rows = undefined;
    this.finished = 0;
  }

  private settle(): void {
    this.resolve([...this.results, this.result]);
  }

  private prepare(wire: PgProtocol, key: string, text: string, types: readonly number[]): string {
    let name = "";
    if (this.prepared && this.prepared.size < MOST_PREPARED) {
      name = createHash("sha256").update(key).digest("base64url");
      this.prepared.set(key, name);
      wire.close({ type: "S", name });
    }
    wire.parse({ text, name, types });
    return name;
  }

  handleRowDescription({ fields }: { fields: pg.FieldDef[] }): void {
    this.decoders = fields.map(({ dataTypeID }) => decoderOf(dataTypeID));
    this.rows = new RowCollector(
      fields.map(({ name }) => name),
      this.part.job,
    );
  }

  handleDataRow({ fields }: { fields: unknown[] }): void {
    this.bytesSinceRow = 0;
    if (this.finished === this.part.wanted)
      this.rows?.add(fields, (text, column) => this.decoders[column]?.(text as string));
  }

  handleCommandComplete({ text }: { text: string }): void {
    if (this.finished === this.part.wanted) this.changes = Number(/\d+$/.exec(text)?.[0] ?? 0);
    this.finishStatement();
  }

  handlePortalSuspended(): void {
    this.finishStatement();
  }

  handleEmptyQuery(): void {
    this.finishStatement();
  }

  handleCopyInResponse(wire: PgProtocol): void {
    wire.sendCopyFail("there is no data to copy from");
    wire.sync();
  }

  handleCopyData(): void {}

  handleError(error: unknown): void {
    // The server skips all that follows an error, so some of these were never prepared.
    this.prepared?.clear();
    this.reject(error);
  }

  handleReadyForQuery(): void {
    this.settle();
  }
}
