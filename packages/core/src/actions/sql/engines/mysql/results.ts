import type mysql from "mysql2";
import { own } from "../../../../support/values.js";
import { type Job, type Result, RowCollector } from "../../session.js";
import { decoderOf } from "./types.js";

/** The part of mysql2's command that receives packets. It reports no warnings after rows. */
interface Receiver {
  execute(packet: { isEOF(): boolean; eofWarningCount(): number } | undefined, connection: unknown): boolean;
}

/** Gathers the answer to one statement. Of several result sets it keeps the last. */
export class StatementResults {
  hasWarnings = false;
  private sets = 0;
  private changes = 0;
  private rows: RowCollector | undefined;
  private notes: string[] = [];
  private decoders: ((value: unknown) => unknown)[] = [];

  constructor(
    private readonly sql: string,
    private readonly job: Job,
  ) {}

  /** `onRow` hears whether more rows are wanted. Without `keepsRows` they are dropped as they come. */
  listen(command: mysql.Query, keepsRows: boolean, onRow: (wantsMore: boolean) => void): mysql.Query {
    const receiver = command as unknown as Receiver;
    const receive = receiver.execute;
    receiver.execute = (packet, connection) => {
      if (packet?.isEOF() && packet.eofWarningCount() !== 0) this.hasWarnings = true;
      return receive.call(receiver, packet, connection);
    };
    const decode = (value: unknown, column: number): unknown => this.decoders[column]?.(value);
    return command
      .on("fields", (fields: mysql.FieldPacket[] | undefined) => fields && this.startSet(fields))
      .on("result", (row: unknown) => {
        if (Array.isArray(row)) return onRow(!keepsRows || this.rows?.add(row, decode) !== false);
        this.changes = Number(own(row, "affectedRows"));
        this.hasWarnings ||= Boolean(own(row, "warningStatus"));
      });
  }

  /** `isCut` says that the statement was stopped before its end. */
  result(isCut = false): Result {
    const notes = [...this.notes];
    if (isCut && /^\s*call\b/i.test(this.sql))
      notes.push(`This is result set ${this.sets} of the statement. Any after it were not read.`);
    else if (this.sets > 1)
      notes.push(
        `The statement returned ${this.sets} result sets, and this is only the last. The others need a query each.`,
      );
    return { ...(this.rows?.result ?? { changes: this.changes }), notes };
  }

  private startSet(fields: mysql.FieldPacket[]): void {
    this.sets += 1;
    this.notes = [];
    this.decoders = fields.map((field) => decoderOf(field, this.sql, this.notes));
    this.rows = new RowCollector(
      fields.map(({ name }) => name),
      this.job,
    );
  }
}
