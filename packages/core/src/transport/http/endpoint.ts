// Everything that is served over HTTP, for any server to mount: `handle(new NodeHttpContext(request, response))`.
import { setTimeout as sleep } from "node:timers/promises";
import type { ServerSpec } from "../../manifest/schema/server.js";
import type { StoreUser } from "../../server/extension.js";
import { stateCodec } from "../../server/rounds.js";
import type { Service } from "../../server/service.js";
import { Subscriptions } from "../../server/subscriptions.js";
import { stateKeysOf } from "../../store/records/keys.js";
import type { RedisStore } from "../../store/redis.js";
import { type ResourceChange, Shared } from "../../store/store.js";
import { Roster } from "../../support/roster.js";
import { lazy, messageOf, own } from "../../support/values.js";
import { admit } from "./admitted.js";
import { Authenticator, METADATA_PATH } from "./auth/authenticator.js";
import type { HttpContext } from "./context.js";
import { McpRoute } from "./mcp-route.js";
import { Metrics } from "./metrics.js";
import { Origins, preflightHeaders } from "./origins.js";
import { Readiness } from "./readiness.js";
import { Rejection, wrongMethod } from "./rejection.js";
import { toolsetAt } from "./toolset-path.js";

/** How long an idle connection may still bring a request. The manual has nginx close one in half this time. */
const LINGER_MS = 2000;
const DRAIN_POLL_MS = 50;
/** A call in a session that takes longer may have a person in it, whose next call may too. */
const BRISK_MS = 1000;

export class Endpoint {
  private readonly origins: Origins;
  private readonly authenticator: Authenticator;
  private readonly mcp: McpRoute;
  private readonly readiness: Readiness;
  private readonly metrics = new Metrics();
  private readonly publicPath: string | undefined;
  private readonly inFlight = new Roster<HttpContext>();
  /** Calls that had their time before the port closed, and that a drain does not wait for again. */
  private awaited: HttpContext[] = [];
  private isStopping = false;
  private redis: RedisStore | undefined;
  private storeUsers: StoreUser[] = [];

  private constructor(
    private readonly service: Service,
    settings: ServerSpec,
    boundTo: string | undefined,
  ) {
    this.origins = new Origins(settings, boundTo);
    this.authenticator = new Authenticator(settings, service);
    this.mcp = new McpRoute(service, this.authenticator, settings.rateLimit);
    this.readiness = new Readiness(service);
    this.publicPath = settings.publicUrl && new URL(settings.publicUrl).pathname.replace(/\/$/, "");
    service.observers.add(this.metrics.countCall);
    service.listListeners?.add(this.mcp.modern.announce).add(this.mcp.legacy.announce);
    this.metrics.gauge(
      "mcpgen_http_requests_in_flight",
      "Open requests and streams.",
      () => this.inFlight.size,
    );
    this.metrics.gauge(
      "mcpgen_sessions",
      "Sessions of older clients.",
      () => this.mcp.legacy.sessions.all().length,
    );
    this.metrics.watchSources(() => service.catalog.runtime);
    const { audit } = service;
    if (audit)
      this.metrics.total(
        "mcpgen_audit_lines_lost_total",
        "Lines that the audit file did not take.",
        () => audit.lostLines,
      );
  }

  /** `settings` come from `settingsOf`. `boundTo` is the host that the server listens on, where that is known. */
  static async open(service: Service, settings: ServerSpec, boundTo?: string): Promise<Endpoint> {
    const endpoint = new Endpoint(service, settings, boundTo);
    const stateKeys = stateKeysOf(settings.stateKey);
    if (stateKeys.length > 0) service.codec = lazy(() => stateCodec(...stateKeys));
    await endpoint.authenticator.open();
    const { login } = endpoint.authenticator;
    if (login) (await import("./connect.js")).serveConnectLinks(service, login, stateKeys);
    if (settings.store) await endpoint.share(settings.store, stateKeys);
    return endpoint;
  }

  /** Never rejects: whatever happens is answered. */
  async handle(http: HttpContext): Promise<void> {
    const leave = this.inFlight.add(http);
    if (this.mcp.state !== "open") http.extraHeaders.connection = "close";
    http.onEnd(() => {
      leave();
      this.metrics.countResponse(http.status ?? 499);
    });
    try {
      await this.route(http);
    } catch (error) {
      this.refuse(http, error);
    }
  }

  /**
   * Begins to stop. Settles once no call in flight may need its client to send an answer, in a request of its own.
   * All else is served meanwhile, since a proxy that does not probe sends calls for as long as the port is open.
   */
  async awaitAnswers(): Promise<void> {
    this.isStopping = true;
    for (const user of this.storeUsers) user.drain();
    while (
      this.mcp.state === "open" &&
      this.mcp.legacy.sessions.all().some(({ channel }) => channel.isBusy)
    ) {
      const started = performance.now();
      this.awaited = this.inFlight
        .items()
        .filter(({ method, headers }) => method === "POST" && "mcp-session-id" in headers);
      await Promise.all(this.awaited.map((call) => new Promise<void>((resolve) => call.onEnd(resolve))));
      if (performance.now() - started < BRISK_MS) return;
    }
  }

  /** From here on, every answer closes its connection, and no stream opens. */
  startDraining(): void {
    this.mcp.state = "draining";
    for (const { extraHeaders } of this.inFlight.items()) extraHeaders.connection = "close";
  }

  /** Ends the streams. Settles once nothing has been in flight for a while, since a stream leaves its connection open. */
  async drained(): Promise<void> {
    let busyAt = performance.now();
    while (this.mcp.state === "draining" && performance.now() - busyAt < LINGER_MS) {
      if (this.inFlight.items().some((call) => !this.awaited.includes(call))) busyAt = performance.now();
      this.mcp.modern.endStreams();
      this.mcp.legacy.endStreams();
      await sleep(DRAIN_POLL_MS);
    }
  }

  async close(): Promise<void> {
    this.mcp.state = "closed";
    this.service.observers.delete(this.metrics.countCall);
    for (const { announce } of [this.mcp.modern, this.mcp.legacy])
      this.service.listListeners?.delete(announce);
    const stored = Promise.all(this.storeUsers.map((user) => user.close()))
      .then(() => this.service.catalog.runtime.records.settled())
      .then(() => this.redis?.close());
    await Promise.all([stored, this.mcp.modern.close(), this.mcp.legacy.close()]);
  }

  private async share(url: string, stateKeys: readonly string[]): Promise<void> {
    const { service } = this;
    const { manifest, runtime } = service.catalog;
    const { RedisStore } = await import("../../store/redis.js");
    const hear = (change: ResourceChange): void => Subscriptions.of(service.catalog).hear(change);
    const redis = await RedisStore.connect(url, manifest.name, runtime.log, hear, stateKeys);
    this.redis = redis;
    Shared.of(runtime).use(redis);
    runtime.records.use(redis.shelf);
    this.storeUsers = await service.share(redis);
    this.metrics.gauge("mcpgen_store_up", "Whether Redis is in use.", () => Number(redis.isUp));
  }

  private async route(http: HttpContext): Promise<void> {
    const path = http.path.replace(/\/$/, "");
    // Probes come by whatever name or address the orchestrator knows, and learn nothing that matters.
    if (path === "/healthz") return http.sendJson(200, { status: "ok" });
    if (path === "/readyz") return this.serveReadiness(http);

    this.origins.check(http);
    if (http.method === "OPTIONS") return http.send(204, preflightHeaders(http));
    const ofLogin = this.authenticator.login?.routes.get(path);
    if (ofLogin) return ofLogin(http);
    const isMetadata = path.startsWith(METADATA_PATH);
    const isEndpoint = (at: string): boolean => at.endsWith("/mcp") || at === this.publicPath;
    const resource = isMetadata ? path.slice(METADATA_PATH.length) : path;
    http.toolset = toolsetAt(resource, this.service.catalog.manifest, isEndpoint);
    const isMcp = !isMetadata && (http.toolset !== undefined || isEndpoint(path));
    if (!isMcp && path !== "/metrics" && !(isMetadata && this.authenticator.hasIssuer))
      throw new Rejection(404, "Not found. The MCP endpoint is at /mcp.");
    if (!isMcp && http.method !== "GET" && http.method !== "HEAD") throw wrongMethod("GET");
    if (isMetadata) return http.sendJson(200, this.authenticator.metadata(http));

    const caller = await this.authenticator.identify(http);
    if (!isMcp) return this.metrics.serve(http);
    return this.mcp.serve(admit(http, caller, this.service.catalog.runtime));
  }

  /** Redis is reported but not required, since calls go on without it. */
  private async serveReadiness(http: HttpContext): Promise<void> {
    if (this.isStopping || this.mcp.state !== "open") return http.sendJson(503, { status: "stopping" });
    const sources = await this.readiness.check();
    const isReady = this.readiness.isReady(sources);
    const store = this.redis && (this.redis.isUp ? "up" : "down");
    http.sendJson(isReady ? 200 : 503, { status: isReady ? "ok" : "unavailable", sources, store });
  }

  private refuse(http: HttpContext, error: unknown): void {
    const { log } = this.service.catalog.runtime;
    const rejection = error instanceof Rejection ? error : new Rejection(500, "Internal server error.");
    const { status, message, body, details } = rejection;
    if (rejection === error) log("debug", `Refused a request: ${message}`, { status, address: http.address });
    else log("error", `A request failed: ${messageOf(error)}`, { stack: own(error, "stack") });
    if (http.status !== undefined) http.end();
    else if (!http.hasEnded) http.sendJson(status, body, details.headers);
  }
}
