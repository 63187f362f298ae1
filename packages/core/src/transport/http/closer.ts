// Closing the port without losing a request. The system completes connections by itself, and resets those
// that Node has not taken when the port closes. A proxy has written to them, and will not send a POST twice.
import { AsyncResource } from "node:async_hooks";
import type { Server } from "node:http";
import { Server as NetServer } from "node:net";
import { setImmediate as nextTurn } from "node:timers/promises";

/** No connection came for this long, so probably none is on its way. */
const LULL_MS = 20;
/** A turn of the event loop that did nothing, so that its look for connections is fresh. */
const IDLE_TURN_MS = 0.2;

/**
 * The moments to close in, best first, and how long to wait for each. Holding requests back makes a busy
 * server idle, and keeps their clients from connecting again.
 */
const CHANCES = [
  { holds: false, lullMs: LULL_MS, turnMs: IDLE_TURN_MS, waitMs: 300 },
  { holds: true, lullMs: LULL_MS, turnMs: IDLE_TURN_MS, waitMs: 500 },
  { holds: true, lullMs: 0, turnMs: IDLE_TURN_MS, waitMs: 3000 },
  { holds: true, lullMs: 0, turnMs: Number.POSITIVE_INFINITY, waitMs: 3000 },
];

export class Closer {
  private held: (() => void)[] | undefined;

  constructor(private readonly server: Server) {}

  start(request: () => void): void {
    if (this.held) this.held.push(AsyncResource.bind(request));
    else request();
  }

  /** `closed` runs before the requests that were held. */
  async closePort(closed: () => void): Promise<void> {
    await this.inLull(() => {
      // http.Server's own close also cuts idle connections, on which a request may be just arriving.
      NetServer.prototype.close.call(this.server);
    });
    const { held = [] } = this;
    this.held = undefined;
    closed();
    for (const request of held) request();
  }

  private async inLull(act: () => void): Promise<void> {
    let acceptedAt = performance.now();
    this.server.on("connection", () => {
      acceptedAt = performance.now();
    });
    for (const { holds, lullMs, turnMs, waitMs } of CHANCES) {
      if (holds) this.held ??= [];
      for (let now = performance.now(), end = now + waitMs; now < end; ) {
        const before = now;
        await nextTurn();
        now = performance.now();
        if (before - acceptedAt > lullMs && now - before < turnMs) return act();
      }
    }
    act();
  }
}
