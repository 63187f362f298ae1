import type { InputRequest } from "@modelcontextprotocol/server";
import { actionOf } from "../actions/index.js";
import type { Call, Effect, Peer, Recall, Runtime, StepPosition } from "../call/call.js";
import type { Connection } from "../call/connections.js";
import { Halt } from "../call/halt.js";
import { runtimeFor } from "../call/own-runtime.js";
import { traced } from "../call/trace.js";
import type { Writes } from "../call/writes.js";
import { Failure, Interruption } from "../support/failure.js";
import { Roster } from "../support/roster.js";
import { milliseconds } from "../support/units.js";
import { Deadline, TimeoutFailure } from "./deadline.js";
import { observed } from "./effects.js";
import { maskError } from "./mask.js";

export interface Limits {
  timeout: string;
  retries: number;
}

export class Shutdown extends Interruption {}

class CallsInFlight extends Roster<Halt> implements Connection {
  close(): void {
    for (const halt of this.items()) halt.stop(new Shutdown("The server is shutting down."));
  }
}

/** What a call shares with the copies that `withPeer` and `apart` make. */
interface SharedState {
  runtime: Runtime;
  halt: Halt;
  retries: number;
  deadline: Deadline;
  /** The action that has written, if one has. */
  wrote?: string;
  /** Absent where nothing that the call does counts as a change. */
  writes?: Writes;
  /** Each says what a step is waiting for. */
  waits?: Roster<() => string>;
}

/** What such a copy may have of its own. */
interface OwnState {
  peer: Peer;
  notices: string[];
  place: StepPosition | undefined;
  recall: Recall | undefined;
}

class Attempt implements Call {
  readonly runtime: Runtime;
  readonly halt: Halt;
  readonly retries: number;
  readonly peer: Peer;
  readonly notices: string[];
  readonly place: StepPosition | undefined;

  constructor(
    private readonly shared: SharedState,
    private readonly own: OwnState,
  ) {
    this.runtime = shared.runtime;
    this.halt = shared.halt;
    this.retries = shared.retries;
    this.peer = own.peer;
    this.notices = own.notices;
    this.place = own.place;
  }

  get signal(): AbortSignal {
    return this.halt.signal;
  }

  withPeer(peer: Peer, place = this.place): Call {
    return new Attempt(this.shared, { ...this.own, peer, place });
  }

  apart(recall = this.own.recall): Call {
    return new Attempt(this.shared, { ...this.own, notices: [], recall });
  }

  skipTime(ms: number): void {
    this.shared.deadline.skip(ms);
  }

  explainTimeout(explain: () => string): () => void {
    this.shared.waits ??= new Roster();
    return this.shared.waits.add(explain);
  }

  timeLeft(): number {
    return this.shared.deadline.timeLeft();
  }

  untimed(work: Promise<void>): Promise<void> {
    const { deadline } = this.shared;
    deadline.pause();
    return work.finally(() => deadline.resume());
  }

  perform<Result>(effect: Effect, run: () => Promise<Result>): Promise<Result> {
    const { recall } = this.own;
    if (!recall) return this.contact(effect, run);
    return recall(effect, () => this.contact(effect, run), this) as Promise<Result>;
  }

  private async contact<Result>(effect: Effect, run: () => Promise<Result>): Promise<Result> {
    this.halt.throwIfStopped();
    if (effect.writes) this.shared.wrote = effect.action;
    const { intercept } = this.runtime;
    const perform = (): Promise<Result> => traced(effect, actionOf(effect).tracing, this, run);
    return observed(effect, this, this.shared.writes, () =>
      intercept ? (intercept(effect, perform, this) as Promise<Result>) : perform(),
    );
  }

  async ask(request: InputRequest, key?: string): Promise<unknown> {
    const { deadline, wrote } = this.shared;
    if (wrote && !this.peer.task) {
      throw new Failure(
        `The client cannot be asked after a ${wrote} action has written, since the call may run again. Ask first.`,
      );
    }
    deadline.pause();
    try {
      return await this.peer.ask(request, key);
    } catch (error) {
      if (!(error instanceof Interruption)) throw error;
      this.halt.stop(error);
      // A handler's `catch` must not mistake the end of a round for a refusal, and act.
      return new Promise(() => {});
    } finally {
      deadline.resume();
    }
  }
}

/** Runs work as one Call. It settles at the timeout or on cancellation even when the work ignores its signal. */
export function attempt<Result>(
  runtime: Runtime,
  peer: Peer,
  limits: Limits,
  work: (call: Call) => Promise<Result>,
  writes?: Writes,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const halt = new Halt();
    const leave = runtime.connections.get(":calls", () => new CallsInFlight()).add(halt);
    const cancel = (): void => halt.stop(new Interruption("The call was cancelled."));
    const deadline = new Deadline(milliseconds(limits.timeout), () =>
      halt.stop(
        new TimeoutFailure(
          limits.timeout,
          shared.waits?.items().map((explain) => explain()),
        ),
      ),
    );
    const release = (): void => {
      deadline.pause();
      leave();
      peer.signal.removeEventListener("abort", cancel);
    };
    const own = runtimeFor(runtime, peer);
    const shared: SharedState = { runtime: own, halt, retries: limits.retries, deadline, writes };
    halt.onStop((reason) => {
      release();
      if (own.secrets.hasOwn) maskError(reason, own.secrets);
      reject(reason);
    });
    if (peer.signal.aborted) return cancel();
    peer.signal.addEventListener("abort", cancel);
    work(new Attempt(shared, { peer, notices: [], place: undefined, recall: undefined })).then(
      (result) => {
        release();
        resolve(result);
      },
      (error: unknown) => halt.stop(error),
    );
  });
}
