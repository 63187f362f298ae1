import { isIP } from "node:net";
import { type ConnectionOptions, checkServerIdentity } from "node:tls";
import type { RedisNode } from "../../support/redis-url.js";

export const isNamed = (host: string): boolean => !host.startsWith("[") && isIP(host) === 0;

/**
 * Nodes tend to announce one another by address, while their certificate names the host in the URL,
 * so it may fit either. Without `host`, the options serve for any node.
 */
export function tlsAmong(seeds: readonly RedisNode[], host?: string): ConnectionOptions {
  const listed = seeds.map((seed) => seed.host);
  return {
    servername: host && [host, ...listed].find(isNamed),
    checkServerIdentity(asked, certificate) {
      const misfits = [host ?? asked, ...listed].map((name) => checkServerIdentity(name, certificate));
      return misfits.includes(undefined) ? undefined : misfits[0];
    },
  };
}

/** Reads the `host:port` that ioredis passes to `natMap`, which is its one way to give a node options of its own. */
export function nodeAt(key: string): RedisNode {
  const colon = key.lastIndexOf(":");
  return { host: key.slice(0, colon), port: Number(key.slice(colon + 1)) };
}
