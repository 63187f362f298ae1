import { setTimeout as sleep } from "node:timers/promises";
import type { HandlerHost, HandlerJob } from "@mcpgen/core/actions";
import { messageOf } from "@mcpgen/core/support";
import { WorkerSession } from "./session.js";

/** For this long, the wait for a verdict on a call that timed out does not count against the next call. */
const VERDICT_MS = 900;

export interface WorkerProgram {
  /** The arguments with which Node runs it. */
  args: string[];
  /** A bundle's handlers, each with the key by which its worker knows it. */
  bundled?: ReadonlyMap<unknown, string>;
  top?: string;
}

async function reasonToStayHere(): Promise<string | undefined> {
  // Only V8's promise hooks tell whose code blocks the worker.
  if (process.versions.bun ?? process.versions.deno) return "their worker needs Node";
  // There, starting process.execPath may open the host's own window.
  if (process.versions.electron && !process.env.ELECTRON_RUN_AS_NODE)
    return "this Node is part of another program";
  // Breakpoints would be missed, and a pause taken for a loop.
  const isDebugged = process.features.inspector && (await import("node:inspector")).url() !== undefined;
  return isDebugged ? "a debugger may attach" : undefined;
}

/** Keeps one worker for all handlers, since their modules share state, and replaces it when it is lost. */
export class Supervisor {
  private session: WorkerSession | undefined;
  private starting: Promise<void> | undefined;
  private staysHere = false;

  constructor(private readonly program: WorkerProgram) {}

  readonly run: HandlerHost = async (job, runHere) => {
    for (;;) {
      job.call.halt.throwIfStopped();
      if (this.staysHere) return runHere();
      const { session } = this;
      if (this.starting || !session || session.isLost) {
        this.starting ??= this.start(job).finally(() => {
          this.starting = undefined;
        });
        await job.call.untimed(this.starting);
      } else if (session.stalls.isInDoubt) {
        // A call that is not yet sent can still go to the next worker.
        const verdict = session.stalls.verdict(job.call);
        if (session.stalls.isOverdue) await job.call.untimed(Promise.race([verdict, sleep(VERDICT_MS)]));
        await verdict;
      } else {
        return session.run(job);
      }
    }
  };

  async close(): Promise<void> {
    await this.session?.close();
  }

  /** Where there can be no worker, handlers work all the same. Once there has been one, they never run here. */
  private async start(job: HandlerJob): Promise<void> {
    const isFirst = this.session === undefined;
    let reason = isFirst ? await reasonToStayHere() : undefined;
    try {
      if (reason !== undefined) return;
      this.session = new WorkerSession(this.program, job);
      await this.session.ready;
    } catch (error) {
      if (!isFirst) throw error;
      reason = `their worker did not start (${messageOf(error)})`;
    } finally {
      this.staysHere = reason !== undefined;
      if (reason)
        job.call.runtime.log(
          "warn",
          `Handlers run in the server's process, since ${reason}. One that loops or exits stops the server.`,
        );
    }
  }
}
