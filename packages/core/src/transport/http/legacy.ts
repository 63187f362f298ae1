// Requests of the revisions before protocol 2026-07-28: in a session where one is needed, and without otherwise.
import {
  isInitializeRequest,
  type JSONRPCMessage,
  ProtocolErrorCode,
  SUPPORTED_PROTOCOL_VERSIONS,
} from "@modelcontextprotocol/server";
import type { ListListener, Service } from "../../server/service.js";
import { lazy } from "../../support/values.js";
import { quoteAll, show } from "../../support/words.js";
import { requireAccept } from "./accept.js";
import { type Admitted, onTokenExpiry } from "./admitted.js";
import { Channel, isRequest } from "./channel.js";
import { isMark, markClient, withClientMark } from "./client-mark.js";
import { needsSession } from "./needs-session.js";
import { Rejection, wrongMethod } from "./rejection.js";
import { EventStream } from "./reply.js";
import { type ClientSession, Sessions } from "./sessions.js";

/** These of the SDK leave a mark on the server that answers them, so without a session they must not reach the shared one. */
const STATEFUL_METHODS = ["initialize", "logging/setLevel"];

export class LegacyEra {
  readonly sessions = new Sessions();
  private readonly shared = lazy(() => Channel.open(this.service, "legacy"));

  constructor(private readonly service: Service) {}

  async post(messages: readonly JSONRPCMessage[], isBatch: boolean, admitted: Admitted): Promise<void> {
    const { http, authInfo } = admitted;
    requireAccept(http, "application/json", "text/event-stream");
    const requests = withClientMark(messages.filter(isRequest), http);
    const opening = requests.find(({ method }) => method === "initialize");
    if (opening && messages.length > 1)
      throw new Rejection(400, '"initialize" must be sent alone.', {
        code: ProtocolErrorCode.InvalidRequest,
      });
    const session = opening ? await this.initialize(opening, admitted) : this.sessionOf(admitted);
    for (const message of messages) if (!isRequest(message)) session?.channel.tell(message);
    if (requests.length === 0) return http.send(202, {});

    let channel = session?.channel;
    if (
      !channel &&
      requests.some(
        ({ method }) => STATEFUL_METHODS.includes(method) || this.service.methods.get(method)?.lasts,
      )
    ) {
      const passing = await Channel.open(this.service, "legacy");
      http.onEnd(() => void passing.close());
      channel = passing;
    }
    (channel ?? (await this.shared())).request(requests, http, authInfo, isBatch);
  }

  /** Opens the stream for what a session is told outside any call. A newer one replaces it. */
  get(admitted: Admitted): void {
    const { channel } = this.requireSession(admitted);
    requireAccept(admitted.http, "text/event-stream");
    channel.standalone?.end();
    const stream = new EventStream(admitted.http);
    channel.standalone = stream;
    onTokenExpiry(admitted, () => stream.end());
    admitted.http.onEnd(() => {
      if (channel.standalone === stream) channel.standalone = undefined;
    });
  }

  delete(admitted: Admitted): void {
    this.sessions.end(this.requireSession(admitted));
    admitted.http.send(200, {});
  }

  readonly announce: ListListener = (list) => {
    for (const { channel } of this.sessions.all())
      channel.standalone?.send({ jsonrpc: "2.0", method: `notifications/${list}/list_changed` });
  };

  endStreams(): void {
    for (const { channel } of this.sessions.all()) channel.standalone?.end();
  }

  async close(): Promise<void> {
    for (const session of this.sessions.all()) this.sessions.end(session);
    await (await this.shared()).close();
  }

  private async initialize(request: JSONRPCMessage, admitted: Admitted): Promise<ClientSession | undefined> {
    const { catalog, listListeners } = this.service;
    if (!isInitializeRequest(request)) return undefined;
    if (listListeners || needsSession(this.service, request.params.capabilities))
      return this.sessions.start(await Channel.open(this.service, "legacy"), admitted);
    markClient(request, catalog.manifest, admitted.http);
    return undefined;
  }

  private sessionOf(admitted: Admitted): ClientSession | undefined {
    const { "mcp-session-id": id, "mcp-protocol-version": version } = admitted.http.headers;
    if (version !== undefined && !SUPPORTED_PROTOCOL_VERSIONS.includes(version))
      throw new Rejection(
        400,
        `Unsupported protocol version ${show(version)}. Use ${quoteAll(SUPPORTED_PROTOCOL_VERSIONS)}.`,
      );
    return id === undefined || isMark(id) ? undefined : this.sessions.resume(id, admitted);
  }

  private requireSession(admitted: Admitted): ClientSession {
    const session = admitted.http.headers["mcp-session-id"] && this.sessionOf(admitted);
    if (!session) throw wrongMethod("POST");
    return session;
  }
}
