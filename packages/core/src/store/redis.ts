import { randomUUID } from "node:crypto";
import { isIP } from "node:net";
import { Redis } from "ioredis";
import { RateLimiterRedis } from "rate-limiter-flexible";
import type { Rate } from "../call/rate.js";
import type { Log } from "../support/log.js";
import { messageOf, own } from "../support/values.js";
import { Limiters } from "./limiters.js";
import { MemoryStore } from "./memory.js";
import type { Change, Store } from "./store.js";

/** A Redis that takes longer than this counts as down, so that calls do not queue behind it. */
const PATIENCE_MS = 1000;
/** Finds out that an idle connection has died. */
const PING_MS = 10_000;

/** Shared by the replicas of one server. While Redis is down the cache is bypassed and each replica counts alone. */
export class RedisStore implements Store {
  isUp = true;
  private readonly replica = randomUUID();
  private readonly prefix: string;
  private readonly channel: string;
  private readonly commands: Redis;
  private readonly events: Redis;
  private readonly limiters: Limiters;
  private readonly local = new MemoryStore();
  private readonly pinger = setInterval(() => this.ping(), PING_MS).unref();
  private isClosed = false;

  private constructor(
    url: string,
    name: string,
    private readonly log: Log,
  ) {
    this.prefix = `mcpgen:${name}:`;
    const { protocol, hostname } = new URL(url);
    const isNamed = !hostname.startsWith("[") && isIP(hostname) === 0;
    this.commands = new Redis(url, {
      // ioredis sends no server name, which a service with many tenants on one address needs.
      ...(protocol === "rediss:" && isNamed && { tls: { servername: hostname } }),
      lazyConnect: true,
      // RESP2 is what every Redis and its look-alikes speak.
      protocol: 2,
      enableOfflineQueue: false,
      autoResendUnfulfilledCommands: false,
      autoResubscribe: false,
      maxRetriesPerRequest: 0,
      connectTimeout: 2 * PATIENCE_MS,
      socketTimeout: PATIENCE_MS,
      retryStrategy: (tries) => Math.min(100 * tries, PATIENCE_MS),
      // After a failover the old primary refuses writes, and its name leads to the new one.
      reconnectOnError: ({ message }) => message.startsWith("READONLY"),
    });
    // Unlike keys, channels are common to all databases of a Redis.
    this.channel = `${this.prefix}changes:${this.commands.options.db}`;
    this.commands.on("ready", () => this.wentUp()).on("error", (error) => this.wentDown(error));
    this.commands.on("close", () => this.wentDown("the connection closed"));
    this.events = this.commands.duplicate().on("error", () => {});
    this.limiters = new Limiters(
      (options) =>
        new RateLimiterRedis({
          ...options,
          keyPrefix: this.prefix + options.keyPrefix,
          storeClient: this.commands,
        }),
    );
  }

  /** Settles after the first try, whatever came of it. `name` keeps servers apart that share a Redis. */
  static async connect(
    url: string,
    name: string,
    log: Log,
    heard: (change: Change) => void,
  ): Promise<RedisStore> {
    const store = new RedisStore(url, name, log);
    const { commands, events, channel } = store;
    const subscribe = (): Promise<unknown> =>
      events
        .subscribe(channel)
        .catch((error: unknown) => log("warn", `Cannot hear other replicas: ${messageOf(error)}`));
    let subscribed: Promise<unknown> | undefined;
    events.on("ready", () => {
      subscribed = subscribe();
    });
    events.on("message", (_channel: string, text: string) => {
      const change = store.changeIn(text);
      if (change) heard(change);
    });
    await Promise.allSettled([commands.connect(), events.connect()]);
    await subscribed;
    return store;
  }

  async get(key: string): Promise<string | undefined> {
    return (await this.ask(this.commands.get(this.prefix + key))) ?? undefined;
  }

  async set(key: string, text: string, lifeMs: number): Promise<void> {
    await this.ask(this.commands.set(this.prefix + key, text, "PX", lifeMs));
  }

  async delete(key: string): Promise<void> {
    await this.ask(this.commands.del(this.prefix + key));
  }

  /** Counts here too, so that an outage does not hand every caller a fresh allowance. */
  async take(key: string, rate: Rate): Promise<number> {
    const [shared, alone] = await Promise.all([
      this.ask(this.limiters.take(key, rate)),
      this.local.take(key, rate),
    ]);
    return shared ?? alone;
  }

  async spend(key: string, seconds: number): Promise<boolean> {
    const [isNewHere, wait] = await Promise.all([
      this.local.spend(key, seconds),
      this.ask(this.limiters.take(key, { count: 1, seconds })),
    ]);
    return isNewHere && !wait;
  }

  publish(change: Change): void {
    void this.ask(this.commands.publish(this.channel, JSON.stringify({ ...change, from: this.replica })));
  }

  close(): void {
    this.isClosed = true;
    clearInterval(this.pinger);
    this.commands.disconnect();
    this.events.disconnect();
  }

  /** Undefined when Redis did not answer. */
  private async ask<Answer>(command: Promise<Answer>): Promise<Answer | undefined> {
    try {
      return await command;
    } catch (error) {
      this.wentDown(error);
      return undefined;
    }
  }

  /** It writes, since a Redis that is full or read-only still answers PING. */
  private ping(): void {
    void this.ask(this.commands.set(`${this.prefix}ping`, "", "PX", PING_MS)).then(
      (ok) => ok && this.wentUp(),
    );
    this.events.ping().catch(() => {});
  }

  private changeIn(text: string): Change | undefined {
    try {
      const change: unknown = JSON.parse(text);
      return own(change, "from") === this.replica || typeof own(change, "uri") !== "string"
        ? undefined
        : (change as Change);
    } catch {
      return undefined;
    }
  }

  private wentDown(cause: unknown): void {
    if (!this.isUp || this.isClosed) return;
    this.isUp = false;
    const reason = messageOf(cause) || own(cause, "code");
    this.log(
      "warn",
      `Redis is not usable (${reason}). Until it is, the cache is bypassed and rate limits count per replica.`,
    );
  }

  private wentUp(): void {
    if (!this.isUp) this.log("info", "Redis is back. The cache and the rate limits are shared again.");
    this.isUp = true;
  }
}
