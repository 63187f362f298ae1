import { Failure, unwritten } from "../support/failure.js";
import { plural } from "../support/words.js";

/** Stops calls to a source that keeps failing, and lets one through after each pause to see whether it is back. */
export class Breaker {
  private faults = 0;
  /** Set while calls are stopped. */
  private trialAt: number | undefined;
  private isOnTrial = false;
  /** Counts changes of state, so that a slow contact from before one does not undo it. */
  private period = 0;

  constructor(
    private readonly source: string,
    private readonly after: number,
    private readonly pauseMs: number,
  ) {}

  get isOpen(): boolean {
    return this.trialAt !== undefined;
  }

  /** Throws while the source is paused. Returns the function that hears whether the contact failed, if that is known. */
  admit(): (failed: boolean | undefined) => void {
    if (this.trialAt !== undefined) {
      const wait = this.trialAt - performance.now();
      if (wait > 0 || this.isOnTrial) throw this.refusal(wait);
      this.isOnTrial = true;
    }
    const { period } = this;
    return (failed) => {
      if (period === this.period) this.hear(failed);
    };
  }

  private hear(failed: boolean | undefined): void {
    this.isOnTrial = false;
    if (failed === undefined) return;
    this.faults = failed ? this.faults + 1 : 0;
    if (this.faults < this.after && !this.isOpen) return;
    this.trialAt = failed ? performance.now() + this.pauseMs : undefined;
    this.period += 1;
  }

  /** It leaves out how the source failed, since that was another caller's request. */
  private refusal(waitMs: number): Failure {
    const seconds = Math.max(1, Math.ceil(waitMs / 1000));
    return unwritten(
      new Failure(
        `The source "${this.source}" is paused after ${plural(this.faults, "failure")} in a row, so it was not asked. Try again in ${seconds} s.`,
        "unavailable",
      ),
    );
  }
}
