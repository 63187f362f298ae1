import { type RequestListener, Server } from "node:http";
import type { Socket } from "node:net";
import { codeOf } from "../../support/values.js";
import { ARRIVAL_MS } from "./context.js";

/** Over the 60 s of common load balancers, which must be the side that closes an idle connection. */
const IDLE_MS = 65_000;

/** A node:http server with a short time for a request to arrive, and a long one for a connection to idle. */
export class TimedServer extends Server {
  constructor(listener: RequestListener) {
    const arrival = {
      headersTimeout: ARRIVAL_MS,
      requestTimeout: ARRIVAL_MS,
      connectionsCheckingInterval: 1000,
    };
    super({ ...arrival, keepAliveTimeout: IDLE_MS }, listener);
  }

  /**
   * Node times a first request from the moment of connecting. Clients and balancers connect ahead of need,
   * and would take the 408 for the answer to their next call. A listener for `clientError` would have to
   * write all of Node's other refusals itself.
   */
  override emit(event: string, ...args: unknown[]): boolean {
    if (event === "clientError" && codeOf(args[0]) === "ERR_HTTP_REQUEST_TIMEOUT") {
      const socket = args[1] as Socket;
      if (socket.bytesRead === 0) {
        const timer = setTimeout(() => socket.bytesRead === 0 && socket.destroy(), IDLE_MS - ARRIVAL_MS);
        socket.once("close", () => clearTimeout(timer));
        return true;
      }
    }
    return super.emit(event, ...args);
  }
}
