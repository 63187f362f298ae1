import type { JSONRPCRequest, Server, Transport } from "@modelcontextprotocol/server";
import { Direct } from "../server/direct.js";
import { isStateless } from "../server/peer.js";
import { isPlainRequest, plainEraOf } from "../server/plain.js";
import type { Service } from "../server/service.js";

/** Decides which requests of a stream go past the SDK, which chooses the stream's era and queues what it gets. */
export class Shortcut {
  private server: Server | undefined;
  private direct: Direct | undefined;
  /** A client may probe with `server/discover` and then speak the older protocol. Any plain request ends that. */
  private isSettled = false;
  /** The SDK may still hold a request of this turn, such as `logging/setLevel`, which later ones must not overtake. */
  private isSdkBusy = false;

  constructor(private readonly service: Service) {}

  /** Takes each server that the SDK makes for the stream. */
  use(server: Server, transport: Transport): void {
    this.server = server;
    this.direct = Direct.beside(this.service, server, (response) => {
      transport.send(response).catch((error) => transport.onerror?.(error));
    });
  }

  /** False leaves the request to the SDK. */
  take(request: JSONRPCRequest): boolean {
    const era = isPlainRequest(request) ? plainEraOf(request) : undefined;
    const { server } = this;
    const isServed = server && (isStateless(server) ? era === "modern" && this.isSettled : era === "legacy");
    if (isServed && !this.isSdkBusy && this.direct?.take(request)) return true;
    this.isSettled ||= era !== undefined;
    if (!this.isSdkBusy) setImmediate(this.endTurn);
    this.isSdkBusy = true;
    return false;
  }

  cancel(id: unknown, reason: unknown): void {
    this.direct?.cancel(id, reason);
  }

  close(): void {
    this.direct?.close();
  }

  private readonly endTurn = (): void => {
    this.isSdkBusy = false;
  };
}
