// A trip to the database costs more than a lookup does, so lookups that wait at the same time share one.
import { Halt } from "../../call/halt.js";
import type { Pool } from "./pool.js";
import { type Job, MOST_PREPARED, type Result, type Session } from "./session.js";

/** A statement counts as quick from when it runs alone in less than the first, until it takes more than the second. */
const QUICK_MS = 2;
const SLOW_MS = 20;
/** A quick statement can turn slow with other values. Its trip is then stopped, so that it holds up no other for long. */
const LONGEST_TRIP_MS = 200;
/** After a trip that failed, so that a statement which is often slow does not cost a connection each time. */
const PAUSE_MS = 5000;
const MOST_RIDERS = 32;

interface Rider {
  job: Job;
  /** Without a result, the job has to run by itself. */
  arrive(result: Result | undefined): void;
}

/** The text of a job that can be run twice, and leaves nothing behind. */
function plainReadOf({ statements, writes, bare, untidy, callsRoutines }: Job): string | undefined {
  return statements.length > 1 || writes || bare || untidy || callsRoutines ? undefined : statements[0]?.sql;
}

/** A shared trip gives only results. Whatever else happens, each job learns of it by running alone. */
export class Shuttle {
  private readonly quick = new Set<string>();
  private readonly waiting: Rider[] = [];
  private isDue = false;
  private pausedUntil = 0;

  constructor(private readonly pool: Pool) {}

  async run(job: Job, halt: Halt, timeLeft: () => number): Promise<Result> {
    const sql = plainReadOf(job);
    const shared = sql !== undefined && this.quick.has(sql) && (await this.ride(job, halt));
    if (shared) return shared;
    return this.pool.use(halt, async (session) => {
      const start = performance.now();
      const result = await session.run(job, timeLeft());
      if (sql !== undefined && session.runTogether) this.rate(sql, performance.now() - start);
      return result;
    });
  }

  private rate(sql: string, ms: number): void {
    if (ms > SLOW_MS) this.quick.delete(sql);
    if (ms >= QUICK_MS || Date.now() < this.pausedUntil) return;
    if (this.quick.size >= MOST_PREPARED) this.quick.clear();
    this.quick.add(sql);
  }

  private pause(): undefined {
    this.quick.clear();
    this.pausedUntil = Date.now() + PAUSE_MS;
  }

  private ride(job: Job, halt: Halt): Promise<Result | undefined> {
    halt.throwIfStopped();
    return new Promise((resolve) => {
      const arrive: Rider["arrive"] = (result) => {
        stopListening();
        resolve(result);
      };
      const rider = { job, arrive };
      const stopListening = halt.onStop(() => {
        const place = this.waiting.indexOf(rider);
        if (place !== -1) this.waiting.splice(place, 1);
        resolve(undefined);
      });
      this.waiting.push(rider);
      this.schedule();
    });
  }

  /** The calls that came in one read all join before the trip leaves. */
  private schedule(): void {
    if (this.isDue || this.waiting.length === 0) return;
    this.isDue = true;
    setImmediate(() => void this.travel());
  }

  private board(): Rider[] {
    const riders = this.waiting.splice(0, MOST_RIDERS);
    this.isDue = false;
    this.schedule();
    return riders;
  }

  private async travel(): Promise<void> {
    const halt = new Halt();
    let riders: Rider[] | undefined;
    let timer: NodeJS.Timeout | undefined;
    const carry = async (session: Session): Promise<Result[] | undefined> => {
      riders = this.board();
      if (riders.length < 2) return undefined;
      // On a busy machine the answer may be waiting unread, so input gets one more turn first.
      timer = setTimeout(() => setImmediate(() => halt.stop(undefined)), LONGEST_TRIP_MS);
      const jobs = riders.map(({ job }) => job);
      const start = performance.now();
      const results = await session.runTogether?.(jobs);
      // Side by side, on connections of their own, these would have been answered sooner.
      if (performance.now() - start > SLOW_MS)
        for (const job of jobs) this.quick.delete(plainReadOf(job) ?? "");
      return results;
    };
    const results = await this.pool.use(halt, carry).catch(() => this.pause());
    clearTimeout(timer);
    for (const [index, { arrive }] of (riders ?? this.board()).entries()) arrive(results?.[index]);
  }
}
