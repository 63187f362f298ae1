import { randomUUID } from "node:crypto";
import type { Result, Server } from "@modelcontextprotocol/server";
import { Catalog } from "../operation/catalog.js";
import type { Incoming, Route } from "../server/request.js";
import { LISTS, type ListListener, Service } from "../server/service.js";
import { Subscriptions } from "../server/subscriptions.js";
import { mapValues, withoutUndefined } from "../support/values.js";
import { SharedConnections, secretsOf } from "./connections.js";
import type { HandlerCode } from "./handler-code.js";
import { HandlerModules } from "./handler-modules.js";

/** A manifest as it was read at one moment. Its catalog has opened nothing yet. */
export interface Edition {
  catalog: Catalog;
  code: HandlerCode["modules"];
}

interface Version {
  catalog: Catalog;
  connections: SharedConnections;
  modules: HandlerModules;
  /** How many of its requests are in flight. */
  requests: number;
}

/** Gives an edition whatever it has in common with the version before it. */
function versionOf({ catalog, code }: Edition, previous?: Version): Version {
  const connections = new SharedConnections(catalog, previous?.connections);
  const modules = previous?.modules.runs(code) ? previous.modules : new HandlerModules(code);
  const masksAlike = previous && secretsOf(previous.catalog) === secretsOf(catalog);
  const { secrets, log } = (masksAlike ? previous.catalog : catalog).runtime;
  const own = { connections, secrets, log, importModule: modules.import, edition: randomUUID() };
  return {
    catalog: new Catalog(catalog.manifest, { ...catalog.runtime, ...own }),
    connections,
    modules,
    requests: 0,
  };
}

/** The server that answers may be older than the edit, as the one that all stateless clients share is. */
const discover: Route = async (request) =>
  withoutUndefined({ ...(await request.passOn()), instructions: request.catalog.manifest.instructions });

/** A service whose catalog can be replaced under its clients. A request ends on the version that it began on. */
export class LiveService extends Service {
  /** Clients learn these once, and an edit may add the first tool, resource or prompt. */
  override readonly capabilities = {
    logging: {},
    tools: { listChanged: true },
    resources: { listChanged: true, subscribe: true },
    prompts: { listChanged: true },
    completions: {},
  };
  override readonly listListeners = new Set<ListListener>();
  /** Stands around each request, to watch it. */
  around: (request: Incoming, serve: () => Promise<Result>) => Promise<Result> = (_, serve) => serve();
  private current: Version;
  private readonly retiring = new Set<Version>();

  constructor(first: Edition) {
    const version = versionOf(first);
    super(version.catalog);
    this.current = version;
  }

  replace(edition: Edition): void {
    const previous = this.current;
    this.current = versionOf(edition, previous);
    this.catalog = this.current.catalog;
    Subscriptions.of(this.catalog).moveTo(this.catalog);
    this.retiring.add(previous);
    this.closeIfRetired(previous);
    const lists = LISTS.filter((list) => previous.catalog[list].size + this.catalog[list].size > 0);
    for (const listener of this.listListeners) for (const list of lists) listener(list);
  }

  override async close(): Promise<void> {
    await Promise.all([...this.retiring, this.current].map(({ connections }) => connections.close()));
  }

  protected override routesFor(server: Server): Record<string, Route> {
    const routes = { ...super.routesFor(server), "server/discover": discover };
    return mapValues(routes, (route) => async (request: Incoming) => {
      const version = this.current;
      version.requests += 1;
      try {
        return await this.around(request, () => route(request));
      } finally {
        version.requests -= 1;
        this.closeIfRetired(version);
      }
    });
  }

  private closeIfRetired(version: Version): void {
    if (version.requests > 0 || !this.retiring.has(version)) return;
    void version.connections.close().then(() => {
      this.retiring.delete(version);
      if (![this.current, ...this.retiring].some(({ modules }) => modules === version.modules))
        version.modules.retire();
    });
  }
}
