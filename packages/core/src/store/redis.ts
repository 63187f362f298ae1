import { RateLimiterMemory, RateLimiterRedis } from "rate-limiter-flexible";
import type { Rate } from "../call/rate.js";
import type { Log } from "../support/log.js";
import { bookTurn } from "./bookings.js";
import { CACHE_SHARE, setIfRoom } from "./cache-room.js";
import { CacheSeal } from "./cache-seal.js";
import { Limiters } from "./limiters.js";
import { RedisLink } from "./link.js";
import { RedisListener } from "./listener.js";
import { News } from "./news.js";
import { RedisShelf } from "./records/redis.js";
import type { Booking, ResourceChange, Store } from "./store.js";

const FULL_WARNING_MS = 600_000;

/** Shared by the replicas of one server. While Redis is down the cache is bypassed and each replica counts alone. */
export class RedisStore implements Store {
  readonly shelf: RedisShelf;
  /** Begins each key of this server. */
  readonly prefix: string;
  readonly link: RedisLink;
  private readonly cache: CacheSeal;
  private readonly news: News;
  private readonly listener: RedisListener;
  private readonly shared: Limiters;
  private readonly alone = new Limiters((options) => new RateLimiterMemory(options));
  private warnedFullAt = 0;

  private constructor(
    url: string,
    name: string,
    private readonly log: Log,
    heard: (change: ResourceChange) => void,
    stateKeys: readonly string[],
  ) {
    this.prefix = `mcpgen:${name}:`;
    this.cache = new CacheSeal(this.prefix, stateKeys);
    this.link = new RedisLink(url, `${this.prefix}ping`, log);
    this.shelf = new RedisShelf(this.link, this.prefix);
    const { topology } = this.link;
    // Unlike keys, channels are common to all databases of a Redis.
    const channel = `${this.prefix}changes:${topology.database}`;
    this.news = new News((text) => void this.link.ask((redis) => publish(redis, channel, text)), heard);
    this.listener = new RedisListener(topology, channel, this.news, log);
    this.link.onDown = () => {
      this.news.lost("sending");
      this.listener.ping();
    };
    this.link.onBack = () => this.news.regained("sending");
    this.shared = new Limiters(
      (options) =>
        new RateLimiterRedis({
          ...options,
          keyPrefix: this.prefix + options.keyPrefix,
          storeClient: topology.commands,
        }),
    );
  }

  /** Settles after the first try, whatever came of it. `name` keeps servers apart that share a Redis. */
  static async connect(
    url: string,
    name: string,
    log: Log,
    heard: (change: ResourceChange) => void,
    stateKeys: readonly string[] = [],
  ): Promise<RedisStore> {
    const store = new RedisStore(url, name, log, heard, stateKeys);
    await store.link.open();
    const listening = store.listener.open();
    if (store.isUp) await listening;
    return store;
  }

  get isUp(): boolean {
    return this.link.isUp;
  }

  async get(key: string): Promise<string | undefined> {
    const name = this.cache.nameOf(key);
    const entry = await this.link.ask((redis) => redis.get(name));
    return entry ? this.cache.open(name, entry) : undefined;
  }

  async set(key: string, text: string, lifeMs: number): Promise<void> {
    const name = this.cache.nameOf(key);
    const entry = this.cache.seal(name, text);
    const hadRoom = await this.link.ask((redis) => setIfRoom(redis, name, entry, lifeMs));
    if (hadRoom !== false || Date.now() - this.warnedFullAt < FULL_WARNING_MS) return;
    this.warnedFullAt = Date.now();
    this.log(
      "warn",
      `Replies are not cached while they would fill Redis beyond ${CACHE_SHARE * 100}% of its maxmemory. Raise that, or shorten "cache".`,
    );
  }

  async delete(key: string): Promise<void> {
    await this.link.ask((redis) => redis.del(this.cache.nameOf(key)));
  }

  /** Counts here too, so that an outage does not hand every caller a fresh allowance. */
  async take(key: string, rate: Rate): Promise<number> {
    const [shared, alone] = await Promise.all([
      this.link.ask(() => this.shared.take(key, rate)),
      this.alone.take(key, rate),
    ]);
    return shared ?? alone;
  }

  book(key: string, rate: Rate, longestMs: number): Promise<Booking | undefined> {
    return bookTurn(this.link, this.prefix + key, rate, longestMs);
  }

  /** Redis decides between replicas that try at once. They are told afterwards, lest each refuse for the other's sake. */
  async spend(key: string, seconds: number): Promise<boolean> {
    if (!this.news.spend(key, seconds * 1000)) return false;
    const wait = await this.link.ask(() => this.shared.take(key, { count: 1, seconds }));
    if (!wait) this.news.tellSpent(key, seconds * 1000);
    return !wait;
  }

  publish(change: ResourceChange): void {
    this.news.changed(change);
  }

  close(): void {
    this.link.close();
    this.listener.close();
  }
}

/** A user without the right to the channel can still share all else, and the listener has warned of it. */
function publish(redis: RedisLink["topology"]["commands"], channel: string, text: string): Promise<unknown> {
  return redis.publish(channel, text).catch((error: unknown) => {
    if (!/NOPERM|unknown command/.test(String(error))) throw error;
  });
}
