/** The `concurrency` policy: so many at once, and the rest in the order that they came. */
export class Slots {
  private readonly waiting = new Set<() => void>();

  constructor(private free: number) {}

  /** The slot comes back when the work ends or `signal` aborts, since aborted work may never settle. */
  async hold<Result>(signal: AbortSignal, work: () => Promise<Result>): Promise<Result> {
    let state: "waiting" | "holding" | "left" = "waiting";
    let enter = (): void => {};
    const leave = (): void => {
      if (state === "holding") this.release();
      else this.waiting.delete(enter);
      state = "left";
    };
    signal.addEventListener("abort", leave);
    await new Promise<void>((resolve) => {
      enter = () => {
        state = "holding";
        this.free -= 1;
        resolve();
      };
      if (this.free > 0) enter();
      else this.waiting.add(enter);
    });
    try {
      signal.throwIfAborted();
      return await work();
    } finally {
      leave();
    }
  }

  private release(): void {
    this.free += 1;
    const [next] = this.waiting;
    if (!next) return;
    this.waiting.delete(next);
    next();
  }
}
