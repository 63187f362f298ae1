import type { Cluster, Redis, RedisOptions } from "ioredis";

/** A Redis that takes longer than this counts as down, so that calls do not queue behind it. */
export const PATIENCE_MS = 1000;

export const retryDelay = (tries: number): number => Math.min(100 * tries, PATIENCE_MS);

/** For every connection. A command is never sent twice, since it may have counted the first time. */
export const IMPATIENT = {
  lazyConnect: true,
  // RESP2 is what every Redis and its look-alikes speak.
  protocol: 2,
  autoResendUnfulfilledCommands: false,
  autoResubscribe: false,
  maxRetriesPerRequest: 0,
  connectTimeout: 2 * PATIENCE_MS,
  socketTimeout: PATIENCE_MS,
} as const satisfies RedisOptions;

/** What differs between one Redis, a Sentinel group and a Cluster. */
export interface Topology {
  /** Reconnects by itself. */
  readonly commands: Redis | Cluster;
  readonly database: number;
  /** Whether a command would be sent now, rather than wait for a node that is known to be away. */
  readonly isReachable: boolean;
  /** A connection to subscribe on, not yet open, which ends when it fails. */
  newSubscriber(): Redis;
  /** Rejects unless every node that holds keys answers. */
  check?(): Promise<void>;
  /** Hears of each failure. */
  failed?(error: unknown): void;
  /** The cause behind an error that does not name one. Never rejects. */
  explain?(error: unknown): Promise<unknown>;
}
