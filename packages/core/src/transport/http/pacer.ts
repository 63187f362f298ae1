import { AsyncResource } from "node:async_hooks";

/** More than the one connection that a turn accepts, so that a steady stream of new ones cannot outrun their requests. */
const STARTS_PER_TURN = 2;

/**
 * Node accepts one connection in each turn of its event loop, and a turn lasts as long as the requests
 * in it. So of hundreds of clients that connect at once, the last would wait for seconds. While
 * connections keep coming, this keeps the turns short.
 */
export class Pacer {
  private readonly waiting: (() => void)[] = [];
  private isPacing = false;
  private hasAccepted = false;

  accepted(): void {
    this.hasAccepted = true;
    if (!this.isPacing) setImmediate(() => this.endTurn());
    this.isPacing = true;
  }

  start(request: () => void): void {
    // Bound, so that a request that waits stays in its own trace.
    if (this.isPacing) this.waiting.push(AsyncResource.bind(request));
    else request();
  }

  private endTurn(): void {
    this.isPacing = this.hasAccepted;
    this.hasAccepted = false;
    if (this.isPacing) setImmediate(() => this.endTurn());
    const due = this.isPacing ? STARTS_PER_TURN : this.waiting.length;
    for (const request of this.waiting.splice(0, due)) request();
  }
}
