import type { Call, Peer, Runtime } from "../call/call.js";
import type { Connection } from "../call/connections.js";
import { traced } from "../call/trace.js";
import { Failure, Interruption } from "../support/failure.js";
import { Roster } from "../support/roster.js";
import { milliseconds } from "../support/units.js";

export interface Limits {
  timeout: string;
  retries: number;
}

type Stop = (reason: unknown) => void;

class CallsInFlight extends Roster<Stop> implements Connection {
  close(): void {
    for (const stop of this.items()) stop(new Interruption("The server is shutting down."));
  }
}

/** A timeout that stands still while the user is being asked. */
class Deadline {
  private endsAt = 0;
  private timer: NodeJS.Timeout | undefined;
  private pauses = 1;

  constructor(
    private left: number,
    private readonly expire: () => void,
  ) {
    this.resume();
  }

  timeLeft(): number {
    return this.pauses > 0 ? this.left : this.endsAt - performance.now();
  }

  pause(): void {
    this.left = this.timeLeft();
    this.pauses += 1;
    clearTimeout(this.timer);
  }

  resume(): void {
    this.pauses -= 1;
    if (this.pauses > 0) return;
    this.endsAt = performance.now() + this.left;
    this.timer = setTimeout(this.expire, this.left);
  }
}

/** Runs work as one Call. It settles at the timeout or on cancellation even when the work ignores its signal. */
export function attempt<Result>(
  runtime: Runtime,
  peer: Peer,
  limits: Limits,
  work: (call: Call) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const inFlight = runtime.connections.get(":calls", () => new CallsInFlight());
  return new Promise((resolve, reject) => {
    const cancel = (): void => stop(new Interruption("The call was cancelled."));
    const release = (): void => {
      deadline.pause();
      leave();
      peer.signal.removeEventListener("abort", cancel);
    };
    const stop: Stop = (reason) => {
      release();
      reject(reason);
      controller.abort(reason);
    };
    const deadline = new Deadline(milliseconds(limits.timeout), () =>
      stop(
        new Failure(`The call timed out after ${limits.timeout}. Try again, or ask for less.`, "unavailable"),
      ),
    );
    const leave = inFlight.add(stop);
    if (peer.signal.aborted) return cancel();
    peer.signal.addEventListener("abort", cancel);

    let wrote: string | undefined;
    const call: Call = {
      runtime,
      peer,
      signal: controller.signal,
      retries: limits.retries,
      notices: [],
      timeLeft: () => deadline.timeLeft(),
      async perform(effect, run) {
        controller.signal.throwIfAborted();
        if (effect.writes) wrote = effect.action;
        const perform = (): ReturnType<typeof run> => traced(effect, call, run);
        return (runtime.intercept ? runtime.intercept(effect, perform, call) : perform()) as ReturnType<
          typeof run
        >;
      },
      async ask(request, key) {
        if (wrote) {
          throw new Failure(
            `The client cannot be asked after a ${wrote} action has written, since the call may run again. Ask first.`,
          );
        }
        deadline.pause();
        try {
          return await peer.ask(request, key);
        } catch (error) {
          if (!(error instanceof Interruption)) throw error;
          stop(error);
          // A handler's `catch` must not mistake the end of a round for a refusal, and act.
          return new Promise(() => {});
        } finally {
          deadline.resume();
        }
      },
    };
    work(call).then((result) => {
      release();
      resolve(result);
    }, stop);
  });
}
