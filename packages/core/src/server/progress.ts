import type { ServerContext } from "@modelcontextprotocol/server";
import type { Runtime } from "../call/call.js";
import { messageOf, withoutUndefined } from "../support/values.js";

const HEARTBEAT_MS = 20_000;
/** Too little to show, or to overtake the call's own next report. */
const LEAST_STEP = 1e-6;

export const undelivered =
  (runtime: Runtime) =>
  (error: unknown): void =>
    runtime.log("debug", `A notification was not delivered: ${messageOf(error)}`);

/** The progress of one request, if its client asked for any. */
export class Progress {
  private reached = Number.NEGATIVE_INFINITY;
  private total: number | undefined;

  constructor(
    private readonly context: ServerContext,
    private readonly runtime: Runtime,
  ) {}

  report(progress: number, total?: number, message?: string): void {
    const request = this.context.mcpReq;
    const progressToken = request._meta?.progressToken;
    // The protocol requires progress to rise.
    if (progressToken === undefined || !(progress > this.reached) || request.signal.aborted) return;
    this.reached = progress;
    this.total = total;
    const params = withoutUndefined({ progressToken, progress, total, message });
    request.notify({ method: "notifications/progress", params }).catch(undelivered(this.runtime));
  }

  /** Shows the client that the call is alive, until the function that it returns is called. */
  keepAlive(): () => void {
    const beat = (): void => this.report(Math.max(this.reached + LEAST_STEP, 0), this.total);
    const timer = setInterval(beat, HEARTBEAT_MS).unref();
    return () => clearInterval(timer);
  }
}
