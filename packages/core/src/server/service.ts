import { type JSONRPCRequest, McpServer, type ServerCapabilities } from "@modelcontextprotocol/server";
import { hasTracer } from "../call/trace.js";
import type { Catalog } from "../operation/catalog.js";
import type { RedisStore } from "../store/redis.js";
import { type Fields, lazy } from "../support/values.js";
import type { Extension, Method, Redirected, Route, StoreUser } from "./extension.js";
import { identityOf, type List, type ListChanges } from "./greeting.js";
import { listPrimitive, primitivesOf } from "./primitives.js";
import type { CallRecord } from "./record.js";
import { Incoming, type ServiceContext } from "./request.js";
import { type StateCodec, stateCodec } from "./rounds.js";

export type ListListener = (changed: List) => void;

/**
 * Puts a catalog behind MCP servers. It joins each as middleware, one route per method, so that
 * making a server costs the same for any number of operations, and its owner can still register more.
 */
export class Service implements ServiceContext {
  readonly capabilities: ServerCapabilities = {};
  /** What its extensions have declared. */
  readonly methods = new Map<string, Method>();
  /** Each hears of every finished call. */
  readonly observers = new Set<(call: CallRecord) => void>();
  /** Set once an audit file is being written. */
  audit?: { readonly lostLines: number };
  /** Only where the catalog may be replaced. Transports listen here, to tell their clients. */
  readonly listListeners?: Set<ListListener>;
  /** Signs the state of multi-round calls. Replicas replace it with one that has their common key. */
  codec: () => StateCodec = lazy(stateCodec);
  private readonly extensions: Extension[] = [];
  /** Each inside every extension's `around`. Fixed when the first server gets them. */
  private routes: Map<string, Route> | undefined;

  constructor(
    public catalog: Catalog,
    private readonly listChanges: ListChanges = "none",
  ) {
    if (listChanges === "replaced") this.listListeners = new Set();
    for (const primitive of primitivesOf(catalog, listChanges)) this.use(primitive);
  }

  /** Throws once there is a server, since clients learn the capabilities only once. */
  use(extension: Extension): void {
    if (this.routes) throw new Error("An extension must be added before the first server is made.");
    const methods = Object.entries(extension.methods ?? {});
    const [taken] = methods.find(([name]) => this.methods.get(name)?.route) ?? [];
    if (taken) throw new Error(`${taken} already has a route. Use "around" to take part in it.`);
    for (const [name, method] of methods) this.methods.set(name, method);
    const declared = this.capabilities as Record<string, Fields>;
    for (const [name, settings] of Object.entries(extension.capabilities ?? {}))
      declared[name] = { ...declared[name], ...settings };
    const innermost = this.extensions.findIndex(({ isInnermost }) => isInnermost);
    this.extensions.splice(innermost === -1 ? this.extensions.length : innermost, 0, extension);
  }

  /** For an extension that adds to a list which the manifest itself may leave empty. */
  offer(list: List): void {
    if (!this.capabilities[list]) this.use(listPrimitive(list, this.listChanges));
  }

  /** By default it speaks the revisions that begin with `initialize`, and the SDK's serving entries add the newer. */
  createServer(supportedProtocolVersions?: string[]): McpServer {
    const { manifest } = this.catalog;
    const server = new McpServer(identityOf(manifest), {
      instructions: manifest.instructions,
      capabilities: this.capabilities,
      supportedProtocolVersions,
      openTelemetry: hasTracer(),
    });
    this.route(server);
    for (const extension of this.extensions) extension.onServer?.(server);
    return server;
  }

  register(server: McpServer): void {
    server.server.registerCapabilities(this.capabilities);
    this.route(server);
  }

  /** The route of a method, unless a server's owner may have added to what the SDK does with it. */
  directRoute(method: string): Route | undefined {
    return this.extensions.some(({ onServer }) => onServer) ? undefined : this.routes?.get(method);
  }

  redirect(message: JSONRPCRequest, catalog: Catalog): Redirected | undefined {
    for (const extension of this.extensions) {
      const redirected = extension.redirect?.(message, catalog);
      if (redirected) return redirected;
    }
    return undefined;
  }

  share(store: RedisStore): Promise<StoreUser[]> {
    return Promise.all(this.extensions.flatMap((extension) => extension.share?.(store) ?? []));
  }

  record(call: CallRecord): void {
    const { kind, name, outcome, error, durationMs } = call;
    const summary = `The ${kind} "${name}" took ${Math.round(durationMs)} ms: ${outcome}`;
    this.catalog.runtime.log("debug", error ? `${summary}. ${error}` : summary);
    for (const observe of this.observers) observe(call);
  }

  async close(): Promise<void> {
    await this.catalog.runtime.records.settled();
    await Promise.all([
      this.catalog.runtime.connections.close(),
      ...this.extensions.map((extension) => extension.close?.()),
    ]);
  }

  private route({ server }: McpServer): void {
    this.routes ??= new Map(
      [...this.methods].flatMap(([name, { route }]) =>
        route ? [[name, this.extensions.reduceRight(inside, route)]] : [],
      ),
    );
    for (const [method, route] of this.routes) {
      server.use(method, (message, context, next) =>
        route(new Incoming(this, server, message, context, next)),
      );
    }
    for (const extension of this.extensions) extension.onRouted?.(server);
  }
}

function inside(route: Route, extension: Extension): Route {
  const around = extension.around?.bind(extension);
  return around ? (request) => around(request, () => route(request)) : route;
}
