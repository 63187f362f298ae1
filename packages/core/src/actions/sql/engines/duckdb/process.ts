import { createInterface } from "node:readline";
import type { Secrets } from "../../../../call/secrets.js";
import { Child, keepStderr, lastWords } from "../../../process/child.js";
import { unusable } from "../../errors.js";
import { ABORT_TIMEOUT_MS } from "../../session.js";
import { cellWriter } from "./cells.js";
import type { DuckdbReply, DuckdbRequest, DuckdbSettings } from "./messages.js";
import { program } from "./program.js";
import { isStoredAlone } from "./stored.js";
import { taskRunner } from "./tasks.js";

/** The server's end of the conversation with DuckDB's process, which all of a source's sessions share. */
export class DuckdbProcess {
  isOpen = true;
  private readonly waiting = new Map<number, (reply: DuckdbReply | undefined) => void>();
  private readonly stderr: () => Buffer;
  private allowed: readonly string[] = [];
  private lastId = 0;

  private constructor(
    private readonly child: Child,
    mark: string,
  ) {
    this.stderr = keepStderr(child);
    createInterface({ input: child.process.stdout }).on("line", (line) => {
      // A process that is killed may leave half a line.
      if (!line.startsWith(mark) || !line.endsWith("}]")) return;
      const [id, reply] = JSON.parse(line.slice(mark.length));
      this.waiting.get(id)?.(reply);
      this.waiting.delete(id);
    });
    child.process.once("close", () => {
      this.isOpen = false;
      const isFull = this.stderr().includes(`${mark}memory`);
      const error = "Out of Memory Error: this query, or one beside it, took more than DuckDB may use";
      for (const settle of this.waiting.values()) settle(isFull ? { error } : undefined);
    });
  }

  static async start(
    settings: DuckdbSettings,
    most: number,
    source: string,
    secrets: Secrets,
  ): Promise<DuckdbProcess> {
    const code = `(${program})(require, ${JSON.stringify(settings)}, ${taskRunner}, ${cellWriter}, ${isStoredAlone})`;
    const child = await Child.start({
      argv: [process.execPath, "--no-warnings", "-e", code],
      cwd: settings.spillFolder,
      // Under a host that embeds Node, execPath is the host's own program. Each running query holds a thread.
      env: { ELECTRON_RUN_AS_NODE: "1", UV_THREADPOOL_SIZE: String(most + 1) },
    });
    const started = new DuckdbProcess(child, settings.mark);
    if (!(await started.replyTo(0))) {
      const output = lastWords(started.stderr(), secrets);
      throw unusable(source, `DuckDB did not start: ${/^\w*Error.*/m.exec(output)?.[0] ?? output}`);
    }
    child.unref();
    return started;
  }

  newId(): number {
    return ++this.lastId;
  }

  /** A list that changes is a new one. */
  allow(paths: readonly string[]): void {
    if (paths !== this.allowed) this.send({ allow: [...paths] });
    this.allowed = paths;
  }

  /** Resolves to undefined when the process is gone. */
  async ask(request: Extract<DuckdbRequest, { id: number }>): Promise<DuckdbReply | undefined> {
    if (!this.isOpen) return undefined;
    this.send(request);
    return this.replyTo(request.id);
  }

  /** Ends the process, and the other queries with it, when this one does not heed the interrupt. */
  async stop(id: number): Promise<void> {
    const timer = setTimeout(() => {
      this.isOpen = false;
      void this.child.kill();
    }, ABORT_TIMEOUT_MS);
    this.waiting.get(id)?.(undefined);
    await this.ask({ id, order: "stop" });
    clearTimeout(timer);
  }

  close(): Promise<void> {
    this.isOpen = false;
    return this.child.end();
  }

  private send(request: DuckdbRequest): void {
    this.child.process.stdin.write(`${JSON.stringify(request)}\n`);
  }

  private replyTo(id: number): Promise<DuckdbReply | undefined> {
    return new Promise((resolve) => this.waiting.set(id, resolve));
  }
}
