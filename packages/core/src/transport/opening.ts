import type { JSONRPCMessage, JSONRPCRequest, JSONRPCResponse } from "@modelcontextprotocol/server";
import { Direct } from "../server/direct.js";
import { isPlainRequest, plainEraOf } from "../server/plain.js";
import { isPlainGreeting, isPlainInitialized } from "../server/plain-greeting.js";
import type { Service } from "../server/service.js";

/** By then the host has its list, and no model has had the time to call a tool. */
const HAND_OVER_MS = 100;

/**
 * Answers a stream's `initialize` and `tools/list`, which a host waits for, before the SDK builds the
 * schemas of its dispatch. The SDK then hears the same `initialize`, and serves the stream as usual.
 */
export class Opening {
  private greeting: JSONRPCRequest | undefined;
  private direct: Direct | undefined;
  private isOver: boolean;

  /** The reply to what `replay` gets must not reach the client. */
  constructor(
    private readonly service: Service,
    private readonly answer: (response: JSONRPCResponse) => void,
    private readonly replay: (greeting: JSONRPCRequest) => void,
  ) {
    // Only the SDK's server can tell the client that a list has changed.
    this.isOver = service.listListeners !== undefined;
  }

  /** False leaves this message and all later ones to the SDK. */
  take(message: JSONRPCMessage): boolean {
    if (this.isOver) return false;
    const isTaken = this.direct ? this.follow(this.direct, message) : this.greet(message);
    if (!isTaken) this.handOver();
    return isTaken;
  }

  close(): void {
    this.isOver = true;
    this.direct?.close();
  }

  private greet(message: JSONRPCMessage): boolean {
    if (!isPlainGreeting(message)) return false;
    const server = this.service.serverWithoutDispatch();
    this.direct = server && Direct.beside(this.service, server, this.answer);
    if (!this.direct) return false;
    this.greeting = message;
    void this.direct.greet(message);
    setTimeout(this.handOver, HAND_OVER_MS).unref();
    return true;
  }

  private follow(direct: Direct, message: JSONRPCMessage): boolean {
    if (!isPlainRequest(message)) return isPlainInitialized(message);
    return message.method === "tools/list" && plainEraOf(message) === "legacy" && direct.take(message);
  }

  private readonly handOver = (): void => {
    if (this.isOver) return;
    this.isOver = true;
    if (this.greeting) this.replay(this.greeting);
  };
}
