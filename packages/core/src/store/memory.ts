import { LRUCache } from "lru-cache";
import RateLimiterMemory from "rate-limiter-flexible/lib/RateLimiterMemory.js";
import type { Rate } from "../call/rate.js";
import { MEGABYTE } from "../support/units.js";
import { Limiters } from "./limiters.js";
import { Spent } from "./spent.js";
import type { Store } from "./store.js";

const MOST_ENTRIES = 10_000;
const MOST_CHARACTERS = 32 * MEGABYTE;

export class MemoryStore implements Store {
  private readonly limiters = new Limiters((options) => new RateLimiterMemory(options));
  private readonly spent = new Spent();
  private readonly texts = new LRUCache<string, string>({
    max: MOST_ENTRIES,
    maxSize: MOST_CHARACTERS,
    sizeCalculation: (text, key) => text.length + key.length,
  });

  async get(key: string): Promise<string | undefined> {
    return this.texts.get(key);
  }

  async set(key: string, text: string, lifeMs: number): Promise<void> {
    this.texts.set(key, text, { ttl: lifeMs });
  }

  async delete(key: string): Promise<void> {
    this.texts.delete(key);
  }

  take(key: string, rate: Rate): Promise<number> {
    return this.limiters.take(key, rate);
  }

  async spend(key: string, seconds: number): Promise<boolean> {
    return this.spent.add(key, seconds * 1000);
  }
}
