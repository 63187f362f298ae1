import { randomUUID } from "node:crypto";
import type { Result } from "@modelcontextprotocol/server";
import { Catalog } from "../operation/catalog.js";
import type { Extension, Route } from "../server/extension.js";
import { LISTS, type List } from "../server/greeting.js";
import type { Incoming } from "../server/request.js";
import { Service } from "../server/service.js";
import { fillSetting } from "../server/setting.js";
import { Subscriptions } from "../server/subscriptions.js";
import { withoutUndefined } from "../support/values.js";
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

/** What a server's stored records go by. */
const termsOf = ({ manifest, runtime }: Catalog): string =>
  JSON.stringify([manifest.name, fillSetting(manifest.server?.stateKey, runtime)]);

/** Gives an edition whatever it has in common with the version before it. */
function versionOf({ catalog, code }: Edition, previous?: Version, keepsRecords = false): Version {
  const connections = new SharedConnections(catalog, previous?.connections);
  const modules = previous?.modules.runs(code) ? previous.modules : new HandlerModules(code);
  const masksAlike = previous && secretsOf(previous.catalog) === secretsOf(catalog);
  const { secrets, log } = (masksAlike ? previous.catalog : catalog).runtime;
  const { records } = (previous && keepsRecords ? previous.catalog : catalog).runtime;
  const own = { connections, records, secrets, log, importModule: modules.import, edition: randomUUID() };
  return {
    catalog: new Catalog(catalog.manifest, { ...catalog.runtime, ...own }),
    connections,
    modules,
    requests: 0,
  };
}

const hasEntries = (catalog: Catalog, list: List): boolean =>
  catalog[list].size > 0 || (list === "resources" && catalog.manifest.skills !== undefined);

/** The server that answers may be older than the edit, as the one that all stateless clients share is. */
const discover: Route = async (request) =>
  withoutUndefined({ ...(await request.passOn()), instructions: request.catalog.manifest.instructions });

/** Replaces a service's catalog under its clients. A request ends on the version that it began on. */
export class LiveCatalog implements Extension {
  readonly service: Service;
  readonly methods = { "server/discover": { namedBy: undefined, route: discover } };
  private current: Version;
  private readonly retiring = new Set<Version>();
  private readonly beganWithSettings: boolean;

  /** Unless `followsSettings`, the `server` section stays as `first` has it. */
  constructor(
    first: Edition,
    private readonly followsSettings = false,
  ) {
    this.beganWithSettings = first.catalog.manifest.server !== undefined;
    this.current = versionOf(first);
    this.service = new Service(this.current.catalog, "replaced");
    this.service.use(this);
  }

  replace(edition: Edition): void {
    const previous = this.current;
    this.current = versionOf(edition, previous, this.keepsRecords(previous.catalog, edition.catalog));
    const { catalog } = this.current;
    this.service.catalog = catalog;
    Subscriptions.of(catalog).moveTo(catalog);
    this.retiring.add(previous);
    this.closeIfRetired(previous);
    const lists = LISTS.filter((list) => hasEntries(previous.catalog, list) || hasEntries(catalog, list));
    for (const listener of this.service.listListeners ?? []) for (const list of lists) listener(list);
  }

  async around(_: Incoming, serve: () => Promise<Result>): Promise<Result> {
    const version = this.current;
    version.requests += 1;
    try {
      return await serve();
    } finally {
      version.requests -= 1;
      this.closeIfRetired(version);
    }
  }

  /** The service closes the current version. */
  async close(): Promise<void> {
    await Promise.all([...this.retiring].map(({ connections }) => connections.close()));
  }

  /** Logins and tasks would be lost under another key or name. */
  private keepsRecords(before: Catalog, after: Catalog): boolean {
    if (this.followsSettings) return termsOf(before) === termsOf(after);
    return this.beganWithSettings || before.manifest.name === after.manifest.name;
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
