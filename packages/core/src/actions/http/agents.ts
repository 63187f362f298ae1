import { lookup } from "node:dns/promises";
import { Agent } from "node:http";
import { isIP } from "node:net";
import { getProxyForUrl } from "proxy-from-env";
import type { Connection } from "../../call/connections.js";

/** Idle sockets close before the five seconds after which many servers drop them. */
const KEEP_ALIVE = { keepAlive: true, timeout: 4000 };

/** Pools of kept-alive connections. Guarded requests have their own, so they never reuse an unchecked socket. */
export class Agents implements Connection {
  private readonly pools = new Map<string, Promise<Agent>>();
  private readonly hasProxy = Object.keys(process.env).some((name) => /^(https?|all)_proxy$/i.test(name));

  async for(url: URL, guarded: boolean): Promise<Agent> {
    const proxy = this.hasProxy ? getProxyForUrl(url.href) : "";
    if (guarded) await refusePrivate(url, proxy !== "");
    const key = `${url.protocol} ${guarded} ${proxy}`;
    const pool = this.pools.get(key) ?? createAgent(url.protocol === "https:", guarded, proxy);
    this.pools.set(key, pool);
    return pool;
  }

  async close(): Promise<void> {
    for (const pool of this.pools.values()) (await pool).destroy();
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

async function createAgent(secure: boolean, guarded: boolean, proxy: string): Promise<Agent> {
  if (proxy !== "") {
    const { proxyAgent } = await import("./proxy.js");
    return proxyAgent(proxy, secure);
  }
  const options = guarded ? { ...KEEP_ALIVE, lookup: (await import("./guard.js")).publicLookup } : KEEP_ALIVE;
  return secure ? new (await import("node:https")).Agent(options) : new Agent(options);
}
