// Decides when a worker that does not answer is lost. Slow code within its call's timeout is no reason.
import type { Call } from "@mcpgen/core/serving";
import { MCPGEN } from "../messages.js";

/** Code that holds the worker for less is never taken for a loop. */
const LEAST_MS = 500;
/** Compiling a module and its packages takes a while, and each new worker would have to do it again. */
const LEAST_LOADING_MS = 1500;
/** For code that belongs to no call, while no call is under way. */
const LONGEST_STRAY_MS = 10_000;
/** A worker whose second thread is silent too is frozen. Counted in ticks, since this process may have slept with it. */
const [SILENT_TICKS, TICK_MS] = [10, 500];
const MOST_REMEMBERED = 1000;

export interface Culprit {
  id: number;
  reference: string;
  isLoading: boolean;
}

export interface Worker {
  isRunning(id: number): boolean;
  isIdle(): boolean;
  lose(culprit: Culprit | undefined): void;
}

export class Stalls {
  /** Calls that were stopped while their handlers went on. A cancelled one keeps the rest of its time. */
  private readonly overruns = new Map<number, { reference: string; dueAt: number }>();
  /** Those whose stop the worker has not yet confirmed. */
  private readonly unconfirmed = new Set<number>();
  private readonly waiting = new Set<() => void>();
  private blocked: { by: number; ms: number } | undefined;
  private hasFailedWaiter = false;
  private silence: NodeJS.Timeout | undefined;

  constructor(private readonly worker: Worker) {}

  get isInDoubt(): boolean {
    return this.blocked !== undefined || this.unconfirmed.size > 0;
  }

  /** A call's time is up, and the worker has not confirmed that. */
  get isOverdue(): boolean {
    return [...this.unconfirmed].some((id) => this.isDue(id));
  }

  get isBlocked(): boolean {
    return this.blocked !== undefined;
  }

  /** Resolves once the worker is free or lost, or the call has stopped. */
  verdict(call: Call): Promise<void> {
    return new Promise((resolve) => {
      const leave = call.halt.onStop(() => {
        this.waiting.delete(wake);
        this.hasFailedWaiter ||= hasTimedOut(call);
        resolve();
      });
      const wake = (): void => resolve(leave());
      this.waiting.add(wake);
    });
  }

  stopped(id: number, reference: string, call: Call): void {
    this.overruns.set(id, { reference, dueAt: hasTimedOut(call) ? 0 : performance.now() + call.timeLeft() });
    if (this.overruns.size > MOST_REMEMBERED)
      this.overruns.delete(this.overruns.keys().next().value as number);
    this.unconfirmed.add(id);
    if (!this.silence) this.listen();
    this.judge();
  }

  confirmed(id: number): void {
    this.unconfirmed.delete(id);
    this.heard();
  }

  finished(id: number): void {
    this.overruns.delete(id);
  }

  report(by: number, ms: number): void {
    this.blocked = ms > 0 ? { by, ms } : undefined;
    this.heard();
    this.judge();
  }

  /** The worker is gone. */
  clear(): void {
    this.blocked = undefined;
    this.unconfirmed.clear();
    this.heard();
  }

  private heard(): void {
    clearInterval(this.silence);
    this.silence = undefined;
    if (this.isInDoubt) {
      this.listen();
      return;
    }
    this.hasFailedWaiter = false;
    for (const wake of this.waiting) wake();
    this.waiting.clear();
  }

  private listen(): void {
    let ticks = 0;
    this.silence = setInterval(
      () => ++ticks === SILENT_TICKS && this.worker.lose(undefined),
      TICK_MS,
    ).unref();
  }

  private isDue(id: number): boolean {
    return (this.overruns.get(id)?.dueAt ?? 0) <= performance.now();
  }

  private judge(): void {
    const { blocked, worker, overruns } = this;
    if (!blocked || blocked.by === MCPGEN) return;
    const [id, isLoading] = [Math.abs(blocked.by), blocked.by < 0];
    if (blocked.ms < (isLoading ? LEAST_LOADING_MS : LEAST_MS) || worker.isRunning(id)) return;
    const overrun = overruns.get(id);
    if (overrun) {
      if (this.isDue(id)) worker.lose({ id, reference: overrun.reference, isLoading });
      return;
    }
    const hasCostACall = this.hasFailedWaiter || this.isOverdue;
    if (hasCostACall || (blocked.ms >= LONGEST_STRAY_MS && worker.isIdle())) worker.lose(undefined);
  }
}

/** A timer may fire a millisecond early. */
const hasTimedOut = (call: Call): boolean => call.timeLeft() < 5;
