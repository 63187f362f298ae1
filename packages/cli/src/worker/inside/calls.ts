// Runs the calls that the server sends.
import { setImmediate } from "node:timers/promises";
import { flatten } from "@mcpgen/core/actions";
import { type Handler, HandlerModules, hasTracer } from "@mcpgen/core/serving";
import type { Bundled } from "../bundled.js";
import { reviveError } from "../errors.js";
import { type Done, NOBODY, type Post, type RunMessage, type Start, type ToWorker } from "../messages.js";
import { WorkerCall } from "./context.js";
import { findHandler } from "./handlers.js";
import { settle, tell, thrownOf } from "./server.js";
import { beat, runAs } from "./watchdog.js";

export class Calls {
  private readonly kept = new Map<number, unknown>();
  private readonly calls = new Map<number, WorkerCall>();
  /** Each handler goes with its version of the code. */
  private readonly handlers = new WeakMap<object, WeakMap<Post, Handler>>();

  constructor(private readonly bundled: Bundled) {}

  receive(message: Exclude<ToWorker, Start>): void {
    if (message.type === "run") void this.run(message);
    else if (message.type === "answer") settle(message);
    else if (message.type === "abort") this.abort(message);
    else if (message.type === "keep") this.kept.set(message.key, message.value);
    else if (message.type === "version")
      this.kept.set(message.key, new HandlerModules(new Map(message.modules)));
    else for (const key of message.keys) this.kept.delete(key);
    runAs(NOBODY);
  }

  private abort({ id, reason }: ToWorker & { type: "abort" }): void {
    runAs(id);
    this.calls.get(id)?.abort(reviveError(reason));
    this.calls.delete(id);
    tell({ type: "aborted", id });
  }

  private async run(run: RunMessage): Promise<void> {
    const { id, steps, kept = [] } = run;
    for (const [step, key] of kept) if (steps) steps[step] = this.kept.get(key);
    const call = new WorkerCall(run, this.kept.get(run.post) as Post);
    this.calls.set(id, call);
    runAs(id);
    let done: Done;
    try {
      const returned = flatten(await this.invoke(call));
      if (run.isWatched) await setImmediate();
      done = { type: "done", id, returned, awaitsAbort: steps !== undefined && call.hasSignal };
      tell(done);
    } catch (error) {
      if (run.isWatched) await setImmediate();
      done = { type: "done", id, thrown: thrownOf(error), awaitsAbort: true };
      tell(done);
    }
    if (done.awaitsAbort && this.calls.has(id))
      call.expiry = setTimeout(() => this.calls.delete(id), run.msLeft).unref();
    else this.calls.delete(id);
    call.hasReturned = true;
    beat();
  }

  private async invoke(call: WorkerCall): Promise<unknown> {
    const { id, input, trace } = call.run;
    const handler = await this.handlerFor(id, call.post);
    const start = (): unknown => handler(input, call.context());
    if (!trace || !hasTracer()) return start();
    const { inSpan, activeCarrier } = await import("../tracing.js");
    call.activeCarrier = activeCarrier;
    return inSpan(trace, start, (edit) => tell({ type: "span", id, edit }));
  }

  private handlerFor(id: number, post: Post): Handler | Promise<Handler> {
    const version = this.kept.get(post.version ?? 0) as HandlerModules | undefined;
    const found = this.handlers.get(version ?? this) ?? new WeakMap<Post, Handler>();
    const known = found.get(post);
    if (known) return known;
    this.handlers.set(version ?? this, found);
    const loading = findHandler(id, post, { bundled: this.bundled, version }).then((handler) => {
      found.set(post, handler);
      beat();
      return handler;
    });
    runAs(id);
    return loading;
  }
}
