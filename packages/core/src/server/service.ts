import { McpServer, type Server, type ServerCapabilities } from "@modelcontextprotocol/server";
import { hasTracer } from "../call/trace.js";
import type { Catalog } from "../operation/catalog.js";
import { lazy, withoutUndefined } from "../support/values.js";
import type { CallRecord } from "./record.js";
import { Incoming, type Route, type ServiceContext } from "./request.js";
import { type StateCodec, stateCodec } from "./rounds.js";
import { COMPLETION_ROUTES, PROMPT_ROUTES, RESOURCE_ROUTES, TOOL_ROUTES } from "./routes.js";
import { subscribeRoutes } from "./subscribe-routes.js";

export const LISTS = ["tools", "resources", "prompts"] as const;

export type ListListener = (changed: (typeof LISTS)[number]) => void;

/**
 * Puts a catalog behind MCP servers. It joins each as middleware, one route per method, so that
 * making a server costs the same for any number of operations, and its owner can still register more.
 */
export class Service implements ServiceContext {
  readonly capabilities: ServerCapabilities;
  /** Each hears of every finished call. */
  readonly observers = new Set<(call: CallRecord) => void>();
  /** Set once an audit file is being written. */
  audit?: { readonly lostLines: number };
  /** Only where the catalog may be replaced. Transports listen here, to tell their clients. */
  readonly listListeners?: Set<ListListener>;
  /** Signs the state of multi-round calls. Replicas replace it with one that has their common key. */
  codec: () => StateCodec = lazy(stateCodec);

  /** A client that is told of `listChanged` keeps a stream open for it, so it is promised only where it can happen. */
  constructor(
    public catalog: Catalog,
    listChanged = false,
  ) {
    const { tools, resources, prompts } = catalog;
    this.capabilities = {
      logging: {},
      ...(tools.size > 0 && { tools: { listChanged } }),
      ...(resources.size > 0 && { resources: { listChanged, subscribe: true } }),
      ...(prompts.size > 0 && { prompts: { listChanged } }),
      ...(resources.size + prompts.size > 0 && { completions: {} }),
    };
  }

  /** By default it speaks the revisions that begin with `initialize`, and the SDK's serving entries add the newer. */
  createServer(supportedProtocolVersions?: string[]): McpServer {
    const {
      name,
      version = "0.0.0",
      title,
      description,
      websiteUrl,
      icons,
      instructions,
    } = this.catalog.manifest;
    const identity = withoutUndefined({ name, version, title, description, websiteUrl, icons });
    const server = new McpServer(identity, {
      instructions,
      capabilities: this.capabilities,
      supportedProtocolVersions,
      openTelemetry: hasTracer(),
    });
    this.route(server);
    return server;
  }

  register(server: McpServer): void {
    server.server.registerCapabilities(this.capabilities);
    this.route(server);
  }

  record(call: CallRecord): void {
    const { kind, name, outcome, error, durationMs } = call;
    const summary = `The ${kind} "${name}" took ${Math.round(durationMs)} ms: ${outcome}`;
    this.catalog.runtime.log("debug", error ? `${summary}. ${error}` : summary);
    for (const observe of this.observers) observe(call);
  }

  close(): Promise<void> {
    return this.catalog.runtime.connections.close();
  }

  protected routesFor(server: Server): Record<string, Route> {
    const { tools, resources, prompts, completions } = this.capabilities;
    return {
      ...(tools && TOOL_ROUTES),
      ...(resources && { ...RESOURCE_ROUTES, ...subscribeRoutes(server) }),
      ...(prompts && PROMPT_ROUTES),
      ...(completions && COMPLETION_ROUTES),
    };
  }

  private route({ server }: McpServer): void {
    for (const [method, route] of Object.entries(this.routesFor(server))) {
      server.use(method, (message, context, next) =>
        route(new Incoming(this, server, message, context, next)),
      );
    }
  }
}
