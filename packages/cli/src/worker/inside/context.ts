// One call in the worker, and the context through which its handler reaches the server.
import { type Carrier, questions } from "@mcpgen/core/actions";
import type { HandlerContext, HandlerSources } from "@mcpgen/core/serving";
import { Failure, mapValues } from "@mcpgen/core/support";
import { ANY_NAME, type Post, type RunMessage, type SourceUse } from "../messages.js";
import { notifications } from "./notifications.js";
import { request, sendTogether } from "./server.js";

export class WorkerCall {
  hasReturned = false;
  /** Ends the wait for an abort after the handler has returned. */
  expiry: NodeJS.Timeout | undefined;
  activeCarrier: (() => Carrier) | undefined;
  private stopped: { reason: unknown } | undefined;
  /** Made on first use, since a signal costs more than the rest of a call. */
  private controller: AbortController | undefined;
  private handles: HandlerSources | undefined;

  constructor(
    readonly run: RunMessage,
    readonly post: Post,
  ) {}

  get hasSignal(): boolean {
    return this.controller !== undefined;
  }

  abort(reason: unknown): void {
    clearTimeout(this.expiry);
    this.stopped ??= { reason };
    this.controller?.abort(reason);
  }

  /** Its members are its own and can be assigned, so that a handler may spread or change it. */
  context(): HandlerContext {
    const call = this;
    const { id, caller, stamp, steps = {}, item } = this.run;
    let ownSignal: AbortSignal | undefined;
    return {
      get signal() {
        return ownSignal ?? call.signal();
      },
      set signal(signal) {
        ownSignal = signal;
      },
      env: this.post.env,
      caller,
      now: stamp.now,
      uuid: stamp.uuid,
      steps,
      item,
      get sources() {
        call.handles ??= call.sources();
        return call.handles;
      },
      set sources(sources) {
        call.handles = sources;
      },
      ...notifications(id),
      ...questions((question, key) => {
        // Questions that are asked together belong in one round.
        sendTogether();
        return request((number) => ({ type: "ask", id, request: number, question, key }));
      }),
    };
  }

  private signal(): AbortSignal {
    this.controller ??= new AbortController();
    if (this.stopped) this.controller.abort(this.stopped.reason);
    return this.controller.signal;
  }

  private sources(): HandlerSources {
    const kinds = mapValues(
      this.post.sources,
      ({ methods, names, ifUnnamed, ifUnknown }, kind) =>
        (name?: string) => {
          if (name === undefined && ifUnnamed) throw new Failure(ifUnnamed);
          if (name !== undefined && !names.includes(name))
            throw new Failure(ifUnknown.replace(ANY_NAME, () => name));
          return Object.fromEntries(
            methods.map((method) => [method, (...args: unknown[]) => this.use({ kind, name, method, args })]),
          );
        },
    );
    return kinds as unknown as HandlerSources;
  }

  private use(use: SourceUse): Promise<unknown> {
    if (this.stopped) return Promise.reject(this.stopped.reason);
    const { id, post, input, caller, stamp, trace } = this.run;
    if (trace) use.trace = this.activeCarrier?.() ?? trace;
    return request((number) => {
      if (this.hasReturned) use.late = { post, input, caller, stamp };
      return { type: "source", id, request: number, use };
    });
  }
}
