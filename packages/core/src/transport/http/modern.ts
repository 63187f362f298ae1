// Requests of protocol 2026-07-28, which has no sessions.
import { createMcpHandler, type InboundModernRoute, type JSONRPCRequest } from "@modelcontextprotocol/server";
import { ownerKey } from "../../call/caller.js";
import { FIRST_STATELESS_REVISION } from "../../server/peer.js";
import type { ListListener, Service } from "../../server/service.js";
import { lazy, own } from "../../support/values.js";
import { watchListened } from "../listening.js";
import { type Admitted, MOST_HELD, onTokenExpiry } from "./admitted.js";
import { Channel } from "./channel.js";
import type { HttpContext } from "./context.js";
import { unavailable } from "./rejection.js";
import { relay, type SdkHandler } from "./relay.js";

export class ModernEra {
  private readonly channel = lazy(() => Channel.open(this.service, "modern"));
  private readonly handler = lazy(() => this.createHandler());
  /** Each stream has its own handler, and so its own event bus: one caller never hears of another's changes. */
  private readonly listens = new Map<SdkHandler, string>();

  constructor(private readonly service: Service) {}

  async serve(route: InboundModernRoute, admitted: Admitted): Promise<void> {
    const request = route.messageKind === "request" ? route.message : undefined;
    if (request && this.isPlain(request, admitted.http))
      (await this.channel()).request([request], admitted.http, admitted.authInfo);
    else if (request?.method === "subscriptions/listen") await this.listen(request, admitted);
    else await relay(this.handler(), admitted, route.message);
  }

  readonly announce: ListListener = (list) => {
    for (const { notify } of this.listens.keys()) notify[`${list}Changed`]();
  };

  /** Ends the subscription streams in good order, so that their clients listen again elsewhere. */
  endStreams(): void {
    for (const handler of this.listens.keys()) void handler.close();
  }

  async close(): Promise<void> {
    this.endStreams();
    await Promise.all([this.handler().close(), (await this.channel()).close()]);
  }

  /** True when every header is plainly right. Any other request is the SDK's to judge, and to serve or refuse. */
  private isPlain({ method, params }: JSONRPCRequest, { headers }: HttpContext): boolean {
    if (headers["mcp-protocol-version"] !== FIRST_STATELESS_REVISION || headers["mcp-method"] !== method)
      return false;
    const declared = this.service.methods.get(method);
    if (!declared) return method === "server/discover";
    const key = declared.namedBy;
    if (key === undefined) return true;
    const name = headers["mcp-name"];
    if (name === undefined || name !== own(params, key) || name.startsWith("=?base64?")) return false;
    return method !== "tools/call" || !this.service.catalog.tools.get(name)?.hasHeaderInputs();
  }

  private createHandler(): SdkHandler {
    const { service } = this;
    const createServer = (): ReturnType<Service["createServer"]> =>
      Object.assign(service.createServer(), {
        // The SDK checks Mcp-Param headers against this, and knows only the tools registered with it.
        toolInputSchemaJson: (name: string) => service.catalog.tools.get(name)?.inputSchema,
      });
    return createMcpHandler(createServer, {
      legacy: "reject",
      onerror: (error) => service.catalog.runtime.log("debug", error.message),
    });
  }

  private async listen(request: JSONRPCRequest, admitted: Admitted): Promise<void> {
    const owner = ownerKey(admitted.caller);
    const held = owner === "" ? 0 : [...this.listens.values()].filter((other) => other === owner).length;
    if (this.listens.size >= MOST_HELD.inAll || held >= MOST_HELD.byOneCaller)
      throw unavailable("There are too many subscription streams. Close one, or try again later.");
    const handler = this.createHandler();
    const changed = (uri: string): void => handler.notify.resourceUpdated(uri);
    const { caller, presented } = admitted;
    const catalog = this.service.catalog.within(admitted.http.toolset);
    const subscription = watchListened(request.params, catalog, { caller, presented }, changed);
    this.listens.set(handler, owner);
    admitted.http.onEnd(() => {
      subscription.cancel();
      this.listens.delete(handler);
    });
    if (subscription.refusal) throw unavailable(subscription.refusal);
    // Acknowledged only once changes are noticed, so that none is lost in between.
    await subscription.ready;
    onTokenExpiry(admitted, () => void handler.close());
    await relay(handler, admitted, request);
  }
}
