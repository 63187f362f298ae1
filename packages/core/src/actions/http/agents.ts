import { lookup } from "node:dns/promises";
import http from "node:http";
import { isIP } from "node:net";
import type { SecureContext } from "node:tls";
import { getProxyForUrl } from "proxy-from-env";
import type { Runtime } from "../../call/call.js";
import type { Connection } from "../../call/connections.js";
import type { Source } from "../../spec/source.js";
import { lazy } from "../../support/values.js";
import { oldRuntimeFailure } from "./old-runtime.js";
import type { TlsSpec } from "./tls-schema.js";

/** Idle sockets close before the five seconds after which many servers drop them. */
const KEEP_ALIVE = { keepAlive: true, timeout: 4000 };

export interface AgentPool {
  agent: http.Agent;
  open: typeof http.request;
  proxied: boolean;
}

export type TlsSource = Source & { tls?: TlsSpec };

/** Whom a source's request goes to: its own URL, its token endpoint, or a host that a reply or a caller names. */
export type Party = "origin" | "issuer" | "other";

export interface TlsUse {
  source: TlsSource;
  party: Party;
}

export const tlsUse = (source: TlsSource | undefined, party: Party): TlsUse | undefined =>
  source?.tls && { source, party };

const loadTls = lazy(() => import("./tls.js"));

export function poolFor(
  url: URL,
  guarded: boolean,
  tls: TlsUse | undefined,
  runtime: Runtime,
): Promise<AgentPool> {
  const agents = runtime.connections.get(":http", () => new Agents());
  if (!tls || url.protocol !== "https:") return agents.for(url, guarded);
  return loadTls().then(({ contextFor }) =>
    agents.for(url, guarded, `${tls.party} ${tls.source.name}`, contextFor(tls, runtime)),
  );
}

/** Pools of kept-alive connections. Guarded requests have their own, so they never reuse an unchecked socket. */
class Agents implements Connection {
  private readonly pools = new Map<string, { pool: Promise<AgentPool>; context?: SecureContext }>();
  private readonly hasProxy = Object.keys(process.env).some((name) => /^(https?|all)_proxy$/i.test(name));

  /** A socket that was opened under one `context` serves only its `owner`, and only until that has another. */
  for(url: URL, guarded: boolean, owner = "", context?: SecureContext): Promise<AgentPool> {
    const proxy = this.hasProxy ? getProxyForUrl(url.href) : "";
    const key = `${url.protocol} ${guarded} ${proxy} ${owner}`;
    let kept = this.pools.get(key);
    if (!kept || kept.context !== context) {
      void kept?.pool.then(retire);
      kept = { pool: createPool(url.protocol === "https:", guarded, proxy, context), context };
      this.pools.set(key, kept);
    }
    const { pool } = kept;
    return guarded ? Promise.all([pool, refusePrivate(url, proxy !== "")]).then(() => pool) : pool;
  }

  async close(): Promise<void> {
    for (const { pool } of this.pools.values()) (await pool).agent.destroy();
  }
}

/** Closes its idle sockets, and the others as their replies end. */
function retire({ agent }: AgentPool): void {
  agent.maxFreeSockets = 0;
  for (const socket of Object.values(agent.freeSockets).flat()) socket?.destroy();
}

/** Covers the cases in which connecting does no lookup: a literal address, a proxy, and an old Bun or Deno. */
async function refusePrivate(url: URL, proxied: boolean): Promise<void> {
  const host = url.hostname.replace(/^\[|\]$/g, "");
  if (!isIP(host) && !proxied) {
    const failure = oldRuntimeFailure(host, process.versions);
    if (failure) throw failure;
    return;
  }
  const { isPublicAddress, privateAddressFailure } = await import("./guard.js");
  const addresses = await lookup(host, { all: true });
  if (!addresses.every(({ address }) => isPublicAddress(address))) throw privateAddressFailure(host);
}

async function createPool(
  secure: boolean,
  guarded: boolean,
  proxy: string,
  secureContext: SecureContext | undefined,
): Promise<AgentPool> {
  const { Agent, request: open } = secure ? await import("node:https") : http;
  if (proxy !== "")
    return {
      agent: (await import("./proxy.js")).proxyAgent(proxy, secure, secureContext),
      open,
      proxied: true,
    };
  const options = guarded ? { ...KEEP_ALIVE, lookup: (await import("./guard.js")).publicLookup } : KEEP_ALIVE;
  return { agent: new Agent({ ...options, ...(secureContext && { secureContext }) }), open, proxied: false };
}
