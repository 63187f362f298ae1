// DuckDB runs in a child process, so that a query that will not stop, crashes or takes too much memory spares the server.
import type * as Duckdb from "@duckdb/node-api";
import type { cellWriter } from "./cells.js";
import type { DuckdbReply, DuckdbRequest, DuckdbSettings, DuckdbTask } from "./messages.js";
import type { isStoredAlone } from "./stored.js";
import type { taskRunner } from "./tasks.js";

interface Running {
  isStopped: boolean;
  connection?: Duckdb.DuckDBConnection;
  /** Set while it waits for the order to commit. */
  resume?: () => void;
}

/**
 * The child's whole program. It travels as source text, so that a one-file bundle needs no second file,
 * and so it may use nothing from outside its own body.
 */
export function program(
  load: NodeJS.Require,
  settings: DuckdbSettings,
  makeRunner: typeof taskRunner,
  makeWriter: typeof cellWriter,
  isStored: typeof isStoredAlone,
): void {
  const fs: typeof import("node:fs") = load("node:fs");
  const paths: typeof import("node:path") = load("node:path");
  const readline: typeof import("node:readline") = load("node:readline");
  const duckdb: typeof Duckdb = load(settings.module);
  const runTask = makeRunner(duckdb, makeWriter(duckdb), isStored);
  const WATCH_MS = 20;

  const running = new Map<number, Running>();
  const users = new Set<Promise<void>>();
  let instance: Duckdb.DuckDBInstance | undefined;
  let [allowed, opened]: [string[], string[] | undefined] = [[], undefined];
  let turn: Promise<unknown> = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;

  const send = (id: number, reply: DuckdbReply): void =>
    void process.stdout.write(`\n${settings.mark}${JSON.stringify([id, reply])}\n`);

  /** DuckDB allows the target of a link, so a path that has become one must go. */
  function isReal(path: string): boolean {
    if (fs.existsSync(path)) return fs.realpathSync.native(path) === path;
    return !fs.lstatSync(path, { throwIfNoEntry: false }) && isReal(paths.dirname(path));
  }

  async function open(): Promise<Duckdb.DuckDBInstance> {
    const made = await duckdb.DuckDBInstance.create(settings.path, {
      access_mode: settings.readOnly ? "read_only" : "read_write",
      memory_limit: `${settings.memoryBytes}B`,
      temp_directory: settings.spillFolder,
      max_temp_directory_size: "10GB",
      autoinstall_known_extensions: "false",
      autoload_known_extensions: "false",
      allow_community_extensions: "false",
      allow_persistent_secrets: "false",
    });
    const connection = await made.connect();
    opened = allowed;
    try {
      const list = allowed.filter(isReal).map(duckdb.quotedString);
      // Single files, and no folder, since DuckDB would let COPY write in that.
      await connection.run(`set global TimeZone = 'UTC'; set allowed_paths = [${list.join()}];
        set enable_external_access = false; set lock_configuration = true`);
    } catch (error) {
      made.closeSync();
      throw error;
    } finally {
      connection.closeSync();
    }
    return made;
  }

  function close(): void {
    instance?.closeSync();
    instance = undefined;
  }

  /** The allowed paths are locked, so new ones take a new instance, and a file has one instance at a time. */
  function connect(done: Promise<void>): Promise<Duckdb.DuckDBConnection> {
    const connecting = turn.then(async () => {
      if (opened !== allowed) await Promise.all(users).then(close);
      users.add(done);
      instance ??= await open();
      return instance.connect();
    });
    turn = connecting.catch(() => {});
    return connecting;
  }

  /** Each task has a connection of its own, whose end rolls back, and takes its settings and temporary tables along. */
  async function serve(id: number, task: DuckdbTask): Promise<void> {
    const state: Running = { isStopped: false };
    const heed = (): void => {
      if (state.isStopped) throw new Error("The query was stopped.");
    };
    let finish = (): void => {};
    const done = new Promise<void>((resolve) => {
      finish = resolve;
    });
    running.set(id, state);
    if (running.size === 1) schedule();
    let reply: DuckdbReply;
    try {
      // Each time, since the folder may have been replaced, or be a link that leads elsewhere.
      process.chdir(settings.cwd);
      state.connection = await connect(done);
      heed();
      reply = await runTask(state.connection, task, heed);
      if (task.writes) {
        heed();
        send(id, reply);
        await new Promise<void>((resolve) => {
          state.resume = resolve;
        });
        heed();
        await state.connection.run("commit");
        reply = { changes: 0 };
      }
    } catch (error) {
      reply = { error: (error as Error).message };
      // An internal error spoils the instance.
      if (/^(FATAL|INTERNAL) Error/.test(reply.error)) opened = undefined;
    }
    state.connection?.closeSync();
    running.delete(id);
    users.delete(done);
    finish();
    if (running.size === 0) schedule();
    send(id, reply);
  }

  function schedule(): void {
    clearTimeout(timer);
    if (running.size > 0) timer = setInterval(watch, WATCH_MS);
    else if (settings.idleMs !== undefined) timer = setTimeout(close, settings.idleMs);
  }

  function watch(): void {
    // Again and again, since DuckDB forgets an interrupt that comes between two statements.
    for (const { isStopped, connection } of running.values()) if (isStopped) connection?.interrupt();
    if (process.memoryUsage.rss() < settings.residentBytes) return;
    fs.writeSync(2, `${settings.mark}memory`);
    process.kill(process.pid, "SIGKILL");
  }

  function obey(request: DuckdbRequest): void {
    if ("allow" in request) allowed = request.allow;
    else if ("task" in request) void serve(request.id, request.task);
    else {
      const state = running.get(request.id);
      if (state && request.order === "stop") state.isStopped = true;
      if (!state?.connection) send(request.id, { error: "The query was stopped." });
      state?.resume?.();
    }
  }

  const lines = readline.createInterface({ input: process.stdin });
  lines.on("line", (line) => obey(JSON.parse(line)));
  lines.on("close", () => {
    // An exit would wait for the queries.
    if (running.size > 0) process.kill(process.pid, "SIGKILL");
    close();
    process.exit();
  });
  send(0, { changes: 0 });
}
