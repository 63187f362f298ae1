// A native query can be stopped only by killing its process, so each connection is a child process.
import type { Job } from "../../session.js";
import type { Cell, Limits, ProgramReply, Read, Request, Settings, Table } from "./messages.js";
import type { containsNocase } from "./search.js";
import type { withWholeTexts } from "./zero-bytes.js";

type Sqlite = typeof import("@photostructure/sqlite");
type Handle = InstanceType<Sqlite["DatabaseSync"]>;
type Native = ReturnType<Handle["prepare"]>;

interface Prepared {
  statement: Native;
  /** The author's columns, when the statement has the further one of `withWholeTexts`. */
  columns?: ReturnType<Native["columns"]>;
  /** The author's own compound query. Inside another, its integers become floats if they share a column with any. */
  compound?: Native;
}

interface Opened {
  handle: Handle;
  prepared: Map<string, Prepared>;
  schemaVersion?: bigint;
}

/**
 * The child's whole program: it answers each line of JSON with one. It travels as source text, so that
 * a one-file bundle needs no second file, and so it may use nothing from outside its own body.
 */
export function program(
  load: NodeJS.Require,
  { module, path, writable, mostPrepared }: Settings,
  extend: typeof withWholeTexts,
  contains: typeof containsNocase,
): void {
  const fs: typeof import("node:fs") = load("node:fs");
  const { DatabaseSync, constants }: Sqlite = load(module);
  const LOCK_WAIT_MS = 5000;
  const SHARED_MS = 10;
  /** Opens the file as a writer, and changes nothing. */
  const TOUCH = { script: "pragma schema_version" };

  const open = new Map<boolean, Opened>();
  let openedFile: number | undefined;

  function closeAll(): void {
    // The writer goes last, since only it can fold the write-ahead log back into the file.
    for (const writes of [false, true]) open.get(writes)?.handle.close();
    open.clear();
  }

  function connect(writes: boolean): Opened {
    const known = open.get(writes);
    if (known) return known;
    const handle = new DatabaseSync(path, { readOnly: !writes, timeout: LOCK_WAIT_MS });
    try {
      // Not in a view or an index, which other programs could then not read.
      handle.function?.("contains_nocase", { directOnly: true }, contains);
      // In a new file, let readers and a writer work at once. An existing file keeps its own mode.
      if (writes && fs.statSync(path).size === 0) handle.exec("pragma journal_mode = wal");
      if (!writes) handle.exec("pragma query_only = on");
    } catch (error) {
      handle.close();
      throw error;
    }
    // VACUUM INTO attaches its target, and would write it even from a read-only connection.
    if (!writes)
      handle.setAuthorizer?.((action) =>
        action === constants.SQLITE_ATTACH ? constants.SQLITE_DENY : constants.SQLITE_OK,
      );
    openedFile = fs.statSync(path).ino;
    open.set(writes, { handle, prepared: new Map() });
    return connect(writes);
  }

  function prepare(writes: boolean, sql: string, isOwn = false): Prepared {
    const { handle, prepared } = connect(writes);
    const key = isOwn ? `\0${sql}` : sql;
    const known = prepared.get(key);
    if (known) return known;
    const plain = handle.prepare(sql);
    const made: Prepared = (isOwn ? undefined : extended(handle, sql, plain.columns())) ?? {
      statement: plain,
    };
    if (made.columns && /\b(union|values)\b/i.test(sql) && !/\breturning\b/i.test(sql)) made.compound = plain;
    for (const statement of [made.statement, plain]) {
      statement.setReadBigInts(true);
      statement.setReturnArrays(true);
    }
    if (prepared.size >= mostPrepared) prepared.clear();
    prepared.set(key, made);
    return made;
  }

  function extended(
    handle: Handle,
    sql: string,
    columns: Required<Prepared>["columns"],
  ): Prepared | undefined {
    const text = columns.length > 0 && extend(sql, columns);
    try {
      const statement = text ? handle.prepare(text) : undefined;
      return statement?.columns().length === columns.length + 1 ? { statement, columns } : undefined;
    } catch {
      return undefined;
    }
  }

  const ask = (writes: boolean, sql: string): bigint[] =>
    prepare(writes, sql, true).statement.get() as bigint[];

  /** An extended statement is fixed to the columns that it had. */
  function followSchema(writes: boolean): void {
    const opened = connect(writes);
    const [version] = ask(writes, "pragma schema_version");
    if (version === opened.schemaVersion) return;
    opened.schemaVersion = version;
    opened.prepared.clear();
    // Only running a query makes SQLite read another process's change.
    opened.handle.exec("select 1 from sqlite_schema limit 1");
  }

  function bindable(value: unknown): unknown {
    if (Array.isArray(value))
      return Array.isArray(value[0]) ? BigInt(value[0][0]) : Buffer.from(value[0], "base64");
    return typeof value === "boolean" || Number.isSafeInteger(value) ? BigInt(value as number) : value;
  }

  function cellOf(value: unknown): Cell {
    if (value instanceof Uint8Array) return [Buffer.from(value).toString("base64")];
    if (typeof value === "bigint")
      return Number.isSafeInteger(Number(value)) ? Number(value) : { integer: String(value) };
    return typeof value === "number" && !Number.isFinite(value) ? String(value) : (value as Cell);
  }

  function read({ statement, columns, compound }: Prepared, params: unknown[], limits: Limits): Table {
    const { maxRows, maxBytes } = limits;
    const rows: Cell[][] = [];
    let stopped: "maxRows" | "maxBytes" | undefined;
    let bytes = 0;
    for (const row of statement.iterate(...params) as Iterable<unknown[]>) {
      const whole = columns && row.pop();
      if (whole)
        for (const [index, text] of JSON.parse(whole as string)
          .flat(Infinity)
          .entries())
          row[index] = text ?? row[index];
      for (const value of row) bytes += (value as { length?: number } | null)?.length ?? 8;
      stopped = rows.length >= maxRows ? "maxRows" : bytes > maxBytes ? "maxBytes" : undefined;
      if (stopped) break;
      rows.push(row.map(cellOf));
    }
    const mayBeRounded = (cell: Cell): boolean => typeof cell === "number" && Math.abs(cell) >= 2 ** 53;
    if (compound && rows.some((row) => row.some(mayBeRounded)))
      return withTextsOf(rows, read({ statement: compound }, params, limits));
    // Asked afterwards, because a changed schema recompiles the statement as it runs.
    return {
      columns: (columns ?? statement.columns()).map(({ name, type }) => [name, type ?? null]),
      rows,
      stopped,
    };
  }

  /** Gives the second reading of a query the whole texts of its first. */
  function withTextsOf(first: readonly Cell[][], second: Table): Table {
    for (const [index, row] of first.entries()) {
      for (const [column, cell] of row.entries()) {
        if (typeof cell !== "string" || !cell.includes("\0")) continue;
        const again = second.rows[index];
        if (again?.[column] !== cell.slice(0, cell.indexOf("\0")))
          throw new Error(
            "A text with a zero byte cannot be read from rows that come in no fixed order. Add ORDER BY.",
          );
        again[column] = cell;
      }
    }
    return second;
  }

  function run(job: Job): ProgramReply {
    const { statements, writes, bare } = job;
    const { handle } = connect(writes);
    const inTransaction = writes ? !bare : statements.length > 1 || !job.untidy;
    if (inTransaction) ask(writes, writes ? "begin immediate" : "begin");
    try {
      let reply: ProgramReply = { changes: 0 };
      for (const [index, { sql, params }] of statements.entries()) {
        if (!bare && (index === 0 || job.untidy)) followSchema(writes);
        const [before] = writes ? ask(writes, "select total_changes()") : [];
        const statement = prepare(writes, sql);
        const isLast = index === statements.length - 1;
        const rows = read(statement, params.map(bindable), isLast ? job : { ...job, maxRows: 0 });
        if (rows.columns.length > 0) {
          reply = rows;
        } else {
          // changes() alone would repeat an earlier statement's count after one such as CREATE.
          const [total, changes] = writes ? ask(writes, "select total_changes(), changes()") : [];
          reply = { changes: total === before ? 0 : Number(changes) };
        }
      }
      if (inTransaction && writes) {
        send(reply);
        if (!receive()) throw new Error("The server has gone.");
        reply = { changes: 0 };
      }
      if (inTransaction) ask(writes, "commit");
      return reply;
    } finally {
      if (inTransaction && handle.isTransaction) handle.exec("rollback");
    }
  }

  /** They share a transaction. Those that it has no time for are left out, which also bounds the reply. */
  function readAll(reads: Read[]): ProgramReply {
    const end = Date.now() + SHARED_MS;
    const tables: Table[] = [];
    ask(false, "begin");
    followSchema(false);
    for (const one of reads) {
      tables.push(read(prepare(false, one.sql), one.params.map(bindable), one));
      if (Date.now() > end) break;
    }
    ask(false, "commit");
    return { tables };
  }

  function answer(request: Request, isRepeat = false): ProgramReply {
    try {
      if (open.size > 0 && fs.statSync(path, { throwIfNoEntry: false })?.ino !== openedFile) closeAll();
      if ("job" in request) return run(request.job);
      if ("reads" in request) return readAll(request.reads);
      connect(true).handle.exec(request.script);
      return { changes: 0 };
    } catch (error) {
      // A statement that failed is not reset, and would run again with its old values.
      closeAll();
      const { message } = error as Error;
      if (isRepeat || !writable || !message.includes("readonly") || !fs.existsSync(`${path}-journal`))
        return { error: message };
      // A writer was killed, and only a connection that may write can undo its work.
      answer(TOUCH, true);
      return answer(request, true);
    } finally {
      if ("script" in request || ("job" in request && request.job.untidy)) closeAll();
    }
  }

  const chunk = Buffer.alloc(64 * 1024);
  function receive(): Request | undefined {
    const pieces: Buffer[] = [];
    for (let size = fs.readSync(0, chunk); size > 0; size = fs.readSync(0, chunk)) {
      pieces.push(Buffer.from(chunk.subarray(0, size)));
      if (chunk[size - 1] === 0x0a) return JSON.parse(Buffer.concat(pieces).toString());
    }
    return undefined;
  }

  function send(reply: ProgramReply): void {
    fs.writeFileSync(1, `${JSON.stringify(reply)}\n`);
  }

  try {
    send({ changes: 0 });
    for (let request = receive(); request; request = receive()) send(answer(request));
  } finally {
    closeAll();
    // A reader that closes last leaves the log's two files behind.
    if (writable && fs.existsSync(`${path}-wal`)) answer(TOUCH);
  }
}
