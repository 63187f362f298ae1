import type { Halt } from "../../call/halt.js";
import type { Driver, Session } from "./session.js";

/** Sessions beyond the first close after this long without work. */
const IDLE_MS = 30_000;

interface Waiter {
  resolve(session: Session): void;
  reject(error: unknown): void;
}

/** Lends out sessions. A call that is aborted leaves the queue, or takes its query down with it. */
export class Pool {
  private readonly sessions = new Set<Session>();
  /** Not a Set, for the reason that `Roster` gives. */
  private readonly waiters: Waiter[] = [];
  private readonly ending = new Set<Promise<void>>();
  private idle: { session: Session; since: number }[] = [];
  private opening = 0;
  private closed = false;
  private patience: NodeJS.Timeout | undefined;
  private readonly sweeper = setInterval(() => this.sweep(), IDLE_MS).unref();

  constructor(
    private readonly driver: Driver,
    private readonly most: number,
  ) {}

  async use<Result>(halt: Halt, work: (session: Session) => Promise<Result>): Promise<Result> {
    halt.throwIfStopped();
    const session = this.takeIdle() ?? (await this.wait(halt));
    const stopListening = halt.onStop(() => this.retire(session, session.abort()));
    try {
      halt.throwIfStopped();
      return await work(session);
    } catch (error) {
      halt.throwIfStopped();
      throw error;
    } finally {
      stopListening();
      this.release(session);
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.sweeper);
    clearTimeout(this.patience);
    for (const session of this.sessions) {
      const isIdle = this.idle.some((entry) => entry.session === session);
      this.retire(session, isIdle ? session.close() : session.abort());
    }
    await Promise.all(this.ending);
    await this.driver.close?.();
  }

  private takeIdle(): Session | undefined {
    for (let entry = this.idle.pop(); entry; entry = this.idle.pop()) {
      if (entry.session.isOpen) return entry.session;
      this.retire(entry.session, entry.session.close());
    }
    return undefined;
  }

  private wait(halt: Halt): Promise<Session> {
    const waiter = {} as Waiter;
    const stopListening = halt.onStop((reason) => {
      const place = this.waiters.indexOf(waiter);
      if (place !== -1) this.waiters.splice(place, 1);
      waiter.reject(reason);
    });
    return new Promise<Session>((resolve, reject) => {
      this.waiters.push(Object.assign(waiter, { resolve, reject }));
      this.grow();
    }).finally(stopListening);
  }

  private release(session: Session): void {
    if (!this.sessions.has(session)) return;
    if (this.closed || !session.isOpen) {
      this.retire(session, session.close());
      return;
    }
    this.patience?.refresh();
    const waiter = this.waiters.shift();
    if (waiter) waiter.resolve(session);
    else this.idle.push({ session, since: Date.now() });
  }

  private retire(session: Session, ending: Promise<void>): void {
    this.sessions.delete(session);
    const ended: Promise<void> = ending.catch(() => {}).then(() => void this.ending.delete(ended));
    this.ending.add(ended);
    this.grow();
  }

  private grow(impatient = false): void {
    const { patienceMs } = this.driver;
    const size = this.sessions.size + this.opening;
    if (this.closed || this.opening >= this.waiters.length || size >= this.most) return;
    if (patienceMs && size > 0 && !(impatient && this.opening === 0)) {
      this.patience ??= setTimeout(() => this.losePatience(), patienceMs * size);
    } else {
      void this.open();
    }
  }

  /** On a busy machine an answer may be waiting unread, so input gets one more turn first. */
  private losePatience(): void {
    const [first] = this.waiters;
    this.patience = undefined;
    setImmediate(() => this.grow(first !== undefined && this.waiters[0] === first));
  }

  private async open(): Promise<void> {
    this.opening += 1;
    try {
      const session = await this.driver.open();
      this.sessions.add(session);
      this.release(session);
    } catch (error) {
      this.waiters.shift()?.reject(error);
    }
    this.opening -= 1;
    this.grow();
  }

  private sweep(): void {
    const stale = this.idle.slice(0, -1).filter(({ since }) => Date.now() - since > IDLE_MS);
    this.idle = this.idle.slice(stale.length);
    for (const { session } of stale) this.retire(session, session.close());
  }
}
