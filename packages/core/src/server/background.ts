import type { Call, Peer, Runtime } from "../call/call.js";
import { attempt } from "../operation/attempt.js";
import { Failure } from "../support/failure.js";
import { lazy } from "../support/values.js";
import { newStamp } from "./rounds.js";

/** The peer of work that no client waits for. Its `@now` holds, so that a watched resource does not differ on every read. */
export function absentPeer(signal: AbortSignal): Peer {
  return {
    signal,
    stamp: lazy(newStamp),
    progress: () => {},
    log: () => {},
    ask: () => Promise.reject(new Failure("A subscription cannot ask the client.")),
  };
}

/** Runs a short errand of the server's own, such as a probe. */
export function inBackground<Result>(
  runtime: Runtime,
  work: (call: Call) => Promise<Result>,
): Promise<Result> {
  return attempt(runtime, absentPeer(new AbortController().signal), { timeout: "3s", retries: 0 }, work);
}
