import { Failure } from "../../../../support/failure.js";
import { isGlob } from "../../../../support/glob.js";
import { parseJson } from "../../../../support/json.js";
import type { Log } from "../../../../support/log.js";
import { hasRounded, ROUNDED } from "../../../../support/long-decimals.js";
import { exactAt } from "../../../../support/long-integers.js";
import { show } from "../../../../support/words.js";
import { DEFAULT_MAX_BYTES } from "../../../limit.js";
import { lost } from "../../errors.js";
import type { Job, Result, Session } from "../../session.js";
import { codeOf, tokenize } from "../../tokens.js";
import type { CsvFile, CsvNotes } from "./csv.js";
import { dialect } from "./dialect.js";
import { failureOf, refusedPath } from "./errors.js";
import type { DataFolder, Visitor } from "./folder.js";
import type { DuckdbAnswer, DuckdbTask, SentValue } from "./messages.js";
import type { DuckdbProcess } from "./process.js";
import { noFile, rewrite } from "./rewrite.js";

/** What a source's sessions share. */
interface Shared {
  process: DuckdbProcess;
  folder: DataFolder;
  csv: CsvNotes;
  source: string;
  log: Log;
}

type Work = Pick<Job, "statements" | "writes" | "maxRows" | "maxBytes" | "mayHaveWritten">;

const STORED_TEXTS = `from (select sql from duckdb_views() where not internal
    union all select macro_definition from duckdb_functions() where not internal)
  where contains(sql, '''' || $1 || '''') or contains(sql, '"' || $1 || '"')`;

export class DuckdbSession implements Session {
  private readonly ending = new AbortController();
  private taskId: number | undefined;

  constructor(private readonly shared: Shared) {}

  get isOpen(): boolean {
    return this.shared.process.isOpen && !this.ending.signal.aborted;
  }

  run(job: Job): Promise<Result> {
    return this.work(job, false);
  }

  async script(sql: string): Promise<void> {
    if (codeOf(tokenize(sql, dialect)).length === 0) return;
    const work = {
      statements: [{ sql, params: [] }],
      writes: true,
      maxRows: 0,
      maxBytes: 0,
      mayHaveWritten: false,
    };
    const { log, source } = this.shared;
    for (const note of (await this.work(work, true)).notes ?? []) log("warn", `Source "${source}": ${note}`);
  }

  async abort(): Promise<void> {
    this.ending.abort();
    if (this.taskId !== undefined) await this.shared.process.stop(this.taskId);
  }

  async close(): Promise<void> {
    this.ending.abort();
  }

  private async work(work: Work, isScript: boolean): Promise<Result> {
    const { folder, csv } = this.shared;
    const { writes, maxRows, maxBytes } = work;
    const call: Visitor = { signal: this.ending.signal, peer: {}, notices: [] };
    const task: DuckdbTask = { statements: [], writes, isScript, maxRows, maxBytes };
    const files: CsvFile[] = [];
    for (const written of work.statements) {
      const { statement, guessed } = await rewrite(written, folder, call);
      task.statements.push(statement);
      files.push(...guessed);
    }
    // First, so that no failure follows a commit.
    const doubts = await csv.on(files, (sql, most) => this.query(sql, [], most));
    const answer = await this.perform(task, call).catch((error: unknown) => {
      // A wrong guess about a file may be why a column is missing.
      if (error instanceof Failure && doubts.length > 0) error.message += ` ${doubts.join(" ")}`;
      throw error;
    });
    const result = await this.resultOf(answer);
    if (writes) await this.commit(work);
    return { ...result, notes: [...call.notices, ...doubts, ...(result.notes ?? [])] };
  }

  private async resultOf(answer: DuckdbAnswer): Promise<Result> {
    if ("changes" in answer) return answer;
    try {
      const rows = parseJson(answer.rows, "A JSON value in the result") as unknown[][];
      const notes = rows.some(hasRounded) ? [ROUNDED] : [];
      return { ...answer, notes, rows: rows.map((row) => row.map((_, at) => exactAt(row, at))) };
    } catch (error) {
      // A write is waiting for its commit.
      await this.abort();
      throw error;
    }
  }

  /** A path that the text does not show, as in a view, is judged when DuckDB is refused it. The task then runs again. */
  private async perform(task: DuckdbTask, call: Visitor): Promise<DuckdbAnswer> {
    const { process, folder, source } = this.shared;
    for (;;) {
      if (!this.isOpen) throw lost(source, false);
      const { allowed } = folder;
      process.allow(allowed);
      this.taskId = process.newId();
      const reply = await process.ask({ id: this.taskId, task });
      if (!reply) throw lost(source, false);
      if (!("error" in reply)) return reply;
      const path = refusedPath(reply.error);
      if (path === undefined) throw failureOf(reply.error, source, task.writes);
      const files = await folder.filesAt(path, call);
      if (isGlob(path) && files[0]?.path !== path) {
        if ((await this.query(STORED_TEXTS, [path], 1)).length === 0)
          throw new Failure(
            `The pattern ${show(path)} must stand whole in the query, in quotes or as one value.`,
          );
        await folder.storePattern(path, call);
      }
      await folder.refresh(call);
      if (folder.allowed === allowed) throw noFile(path);
    }
  }

  private async query(sql: string, values: SentValue[], maxRows: number): Promise<unknown[][]> {
    const task = {
      statements: [{ sql, values }],
      writes: false,
      isScript: false,
      maxRows,
      maxBytes: DEFAULT_MAX_BYTES,
    };
    const answer = await this.perform(task, { signal: this.ending.signal, peer: {}, notices: [] });
    return "rows" in answer ? JSON.parse(answer.rows) : [];
  }

  /** The commit is asked for apart, so that a call that has been aborted never commits. */
  private async commit(work: Work): Promise<void> {
    const { process, source } = this.shared;
    if (!this.isOpen) throw lost(source, false);
    work.mayHaveWritten = true;
    const reply = await process.ask({ id: this.taskId as number, order: "commit" });
    if (!reply || !process.isOpen) throw lost(source, true);
    if (!("error" in reply)) return;
    work.mayHaveWritten = false;
    throw failureOf(reply.error, source, true);
  }
}
