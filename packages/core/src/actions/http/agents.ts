import { lookup } from "node:dns/promises";
import http from "node:http";
import { isIP } from "node:net";
import { getProxyForUrl } from "proxy-from-env";
import type { Connection } from "../../call/connections.js";

/** Idle sockets close before the five seconds after which many servers drop them. */
const KEEP_ALIVE = { keepAlive: true, timeout: 4000 };

export interface AgentPool {
  agent: http.Agent;
  open: typeof http.request;
  proxied: boolean;
}

/** Pools of kept-alive connections. Guarded requests have their own, so they never reuse an unchecked socket. */
export class Agents implements Connection {
  private readonly pools = new Map<string, Promise<AgentPool>>();
  private readonly hasProxy = Object.keys(process.env).some((name) => /^(https?|all)_proxy$/i.test(name));

  for(url: URL, guarded: boolean): Promise<AgentPool> {
    const proxy = this.hasProxy ? getProxyForUrl(url.href) : "";
    const key = `${url.protocol} ${guarded} ${proxy}`;
    const pool = this.pools.get(key) ?? createPool(url.protocol === "https:", guarded, proxy);
    this.pools.set(key, pool);
    return guarded ? Promise.all([pool, refusePrivate(url, proxy !== "")]).then(() => pool) : pool;
  }

  async close(): Promise<void> {
    for (const pool of this.pools.values()) (await pool).agent.destroy();
  }
}

/** Covers the two cases in which connecting does no lookup: a literal address, and a proxy. */
async function refusePrivate(url: URL, proxied: boolean): Promise<void> {
  const host = url.hostname.replace(/^\[|\]$/g, "");
  if (!isIP(host) && !proxied) return;
  const { isPublicAddress, privateAddressFailure } = await import("./guard.js");
  const addresses = await lookup(host, { all: true });
  if (!addresses.every(({ address }) => isPublicAddress(address))) throw privateAddressFailure(host);
}

async function createPool(secure: boolean, guarded: boolean, proxy: string): Promise<AgentPool> {
  const { Agent, request: open } = secure ? await import("node:https") : http;
  if (proxy !== "")
    return { agent: (await import("./proxy.js")).proxyAgent(proxy, secure), open, proxied: true };
  const options = guarded ? { ...KEEP_ALIVE, lookup: (await import("./guard.js")).publicLookup } : KEEP_ALIVE;
  return { agent: new Agent(options), open, proxied: false };
}
