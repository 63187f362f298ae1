/// <reference path="./limiter-parts.d.ts" />
import type { RateLimiterAbstract } from "rate-limiter-flexible";
import RateLimiterRes from "rate-limiter-flexible/lib/RateLimiterRes.js";
import type { Rate } from "../call/rate.js";

type Options = { points: number; duration: number; keyPrefix: string };

/** Counts in fixed windows, each of which starts with its first use. The library wants one limiter for each rate. */
export class Limiters {
  private readonly byRate = new Map<string, RateLimiterAbstract>();

  constructor(private readonly create: (options: Options) => RateLimiterAbstract) {}

  /** As `Store.take`, but rejects when the counter is out of reach. */
  async take(key: string, { count, seconds }: Rate): Promise<number> {
    const keyPrefix = `rate:${count}/${seconds}`;
    const limiter =
      this.byRate.get(keyPrefix) ?? this.create({ points: count, duration: seconds, keyPrefix });
    this.byRate.set(keyPrefix, limiter);
    try {
      await limiter.consume(key);
      return 0;
    } catch (refusal) {
      if (refusal instanceof RateLimiterRes) return Math.max(1, Math.ceil(refusal.msBeforeNext / 1000));
      throw refusal;
    }
  }
}
