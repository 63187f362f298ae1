import {
  type AuthInfo,
  type JSONRPCMessage,
  type JSONRPCRequest,
  type JSONRPCResponse,
  PerRequestHTTPServerTransport,
  ProtocolErrorCode,
  type RequestId,
  type TransportSendOptions,
} from "@modelcontextprotocol/server";
import { Direct } from "../../server/direct.js";
import { FIRST_STATELESS_REVISION } from "../../server/peer.js";
import { isPlainRequest } from "../../server/plain.js";
import type { Service } from "../../server/service.js";
import { InFlight } from "../../support/in-flight.js";
import type { HttpContext } from "./context.js";
import { SERVER_ERROR } from "./rejection.js";
import { type EventStream, PostReply } from "./reply.js";

/** The errors that protocol 2026-07-28 wants in the HTTP status too. */
const MODERN_STATUS: ReadonlyMap<number, number> = new Map([
  [ProtocolErrorCode.MethodNotFound, 404],
  [ProtocolErrorCode.MissingRequiredClientCapability, 400],
]);

export const isRequest = (message: JSONRPCMessage): message is JSONRPCRequest =>
  "method" in message && "id" in message;

/**
 * Carries many HTTP requests to one long-lived SDK server, with no web Request, Response or stream.
 * Requests are renumbered on the way in, since different clients use the same ids.
 *
 * It extends the SDK's per-request transport, and replaces all that it does, because a server that
 * connects to that class takes its protocol era from it.
 */
export class Channel extends PerRequestHTTPServerTransport {
  /** Where messages go that belong to no request. Only a session has one. */
  standalone: EventStream | undefined;
  private readonly pending = new InFlight<unknown, { id: RequestId; reply: PostReply }>();
  private direct: Direct | undefined;
  private lastId = 0;
  private isClosed = false;

  private constructor(private readonly era: "modern" | "legacy") {
    super({ classification: era === "modern" ? { era, revision: FIRST_STATELESS_REVISION } : { era } });
  }

  static async open(service: Service, era: "modern" | "legacy"): Promise<Channel> {
    const channel = new Channel(era);
    const server = service.createServer(era === "modern" ? [FIRST_STATELESS_REVISION] : undefined);
    server.server.onerror = (error) => service.catalog.runtime.log("debug", error.message);
    channel.direct = Direct.beside(service, server.server, (answer) => channel.settle(answer.id, answer));
    await server.connect(channel);
    return channel;
  }

  get isBusy(): boolean {
    return this.pending.size > 0;
  }

  /** Answers the messages of one POST. A client that goes away cancels them. */
  request(requests: readonly JSONRPCRequest[], http: HttpContext, authInfo: AuthInfo, isBatch = false): void {
    if (http.hasEnded) return;
    const reply = new PostReply(http, requests.length, isBatch);
    for (const request of requests) {
      const id = ++this.lastId;
      this.pending.set(id, { id: request.id, reply });
      http.onEnd(() => this.cancel(id));
      if (this.isClosed) this.abandon(id);
      else this.dispatch({ ...request, id }, authInfo);
    }
  }

  /** Takes a notification or an answer. Only for a channel with one client, whose ids are its own. */
  tell(message: JSONRPCMessage): void {
    if (!("method" in message) || message.method !== "notifications/cancelled") this.onmessage?.(message);
    else
      for (const [id, sent] of this.pending.entries())
        if (sent.id === message.params?.requestId) this.cancel(id);
  }

  override async start(): Promise<void> {}

  override async send(
    message: JSONRPCMessage,
    { relatedRequestId }: TransportSendOptions = {},
  ): Promise<void> {
    if (!("method" in message)) this.settle(message.id, message);
    else if (relatedRequestId === undefined) this.standalone?.send(message);
    else this.pending.get(relatedRequestId)?.reply.say(message);
  }

  override async close(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
    for (const [id] of this.pending.entries())
      this.abandon(id, " It may have taken effect, so check before you repeat it.");
    this.standalone?.end();
    this.direct?.close();
    this.onclose?.();
  }

  /** The endpoint has judged the envelope, in choosing this channel's era. */
  private dispatch(request: JSONRPCRequest, authInfo: AuthInfo): void {
    if (!isPlainRequest(request) || !this.direct?.take(request, authInfo))
      this.onmessage?.(request, { authInfo });
  }

  private settle(id: unknown, answer: JSONRPCResponse | undefined): void {
    const sent = this.pending.get(id);
    if (!sent) return;
    this.pending.delete(id);
    const hasStatus = this.era === "modern" && answer && "error" in answer;
    sent.reply.settle(
      answer && { ...answer, id: sent.id },
      hasStatus ? MODERN_STATUS.get(answer.error.code) : 200,
    );
  }

  private cancel(requestId: unknown): void {
    if (!this.pending.get(requestId)) return;
    this.settle(requestId, undefined);
    this.direct?.cancel(requestId);
    this.onmessage?.({ jsonrpc: "2.0", method: "notifications/cancelled", params: { requestId } });
  }

  private abandon(id: unknown, advice = ""): void {
    const message = `The connection was closed before the call finished.${advice}`;
    this.settle(id, { jsonrpc: "2.0", error: { code: SERVER_ERROR, message } });
  }
}
