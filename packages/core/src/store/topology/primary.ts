// One Redis that takes all writes: at a fixed address, or wherever its sentinels say.
import { Redis, type RedisOptions } from "ioredis";
import type { RedisGroup } from "../../support/redis-url.js";
import { messageOf } from "../../support/values.js";
import { diagnose } from "./diagnose.js";
import { isNamed, nodeAt, tlsAmong } from "./tls.js";
import { IMPATIENT, PATIENCE_MS, retryDelay, type Topology } from "./topology.js";

const RECONNECTING = {
  ...IMPATIENT,
  enableOfflineQueue: false,
  retryStrategy: retryDelay,
  // After a failover the old primary refuses writes, and a new connection leads to the new one.
  reconnectOnError: ({ message }) => message.startsWith("READONLY"),
} satisfies RedisOptions;

function around(commands: Redis): Topology {
  return {
    commands,
    database: commands.options.db ?? 0,
    get isReachable() {
      return commands.status === "ready";
    },
    newSubscriber: () => commands.duplicate({ retryStrategy: null, sentinelRetryStrategy: () => null }),
  };
}

export function single(url: string): Topology {
  const { protocol, hostname } = new URL(url);
  // ioredis sends no server name, which a service with many tenants on one address needs.
  const tls = protocol === "rediss:" && isNamed(hostname) && { tls: { servername: hostname } };
  return around(new Redis(url, { ...RECONNECTING, ...tls }));
}

export function sentinels({ seeds, isSecure, login, sentinel }: Required<RedisGroup>): Topology {
  const commands = new Redis({
    ...RECONNECTING,
    ...login,
    db: sentinel.database,
    name: sentinel.primary,
    sentinels: seeds,
    sentinelUsername: sentinel.login.username,
    sentinelPassword: sentinel.login.password,
    sentinelCommandTimeout: PATIENCE_MS,
    sentinelRetryStrategy: retryDelay,
    sentinelReconnectStrategy: retryDelay,
    // A primary that was replaced while healthy goes on taking writes for some seconds, and then drops them.
    failoverDetector: true,
    ...(isSecure && {
      enableTLSForSentinelMode: true,
      tls: {},
      sentinelTLS: tlsAmong(seeds),
      natMap: (key: string) => ({ ...nodeAt(key), ...tlsAmong(seeds, nodeAt(key).host) }),
    }),
  });
  // ioredis calls the sentinels unreachable whatever they said.
  let said = "";
  commands.on("sentinelError", ({ message }: Error) => {
    said = message;
  });
  const explain = async (error: unknown): Promise<unknown> => {
    if (!messageOf(error).startsWith("All sentinels")) return error;
    if (said.includes("No such master"))
      return `the sentinels monitor no primary named "${sentinel.primary}"`;
    if (/NOAUTH|WRONGPASS/.test(said)) return `${said} Check "sentinel_password" in the URL.`;
    const tls = isSecure ? tlsAmong(seeds) : undefined;
    return (await diagnose(seeds.map((seed) => ({ ...seed, ...sentinel.login, tls })))) ?? said;
  };
  return Object.assign(around(commands), { explain });
}
