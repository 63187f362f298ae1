import { setTimeout as sleep } from "node:timers/promises";
import { Failure, type FailureKind } from "../support/failure.js";
import type { Call } from "./call.js";

const FIRST_WAIT_MS = 100;
const LONGEST_WAIT_MS = 5000;

/** A failure that another try may cure. `waitMs` is the wait that the upstream asked for. */
export class TransientFailure extends Failure {
  constructor(
    message: string,
    kind: FailureKind,
    readonly waitMs?: number,
  ) {
    super(message, kind);
  }
}

/** Repeats idempotent work after transient failures, as long as the wait fits in the timeout. */
export async function withRetries<Result>(call: Call, attempt: () => Promise<Result>): Promise<Result> {
  for (let tries = 0; ; tries++) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof TransientFailure) || tries >= call.retries) throw error;
      const backoff = Math.min(FIRST_WAIT_MS * 2 ** tries, LONGEST_WAIT_MS) * (0.5 + Math.random() / 2);
      const wait = Math.max(backoff, error.waitMs ?? 0);
      if (wait >= call.timeLeft()) throw error;
      call.runtime.log("debug", `Retrying in ${Math.round(wait)} ms: ${error.message}`);
      await sleep(wait, undefined, { signal: call.signal });
    }
  }
}
