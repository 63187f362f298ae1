// What the log and the callers are told when a worker is lost.
import { Failure } from "@mcpgen/core/support";
import type { Culprit } from "./stalls.js";

/** Ends the sentence "The worker …". */
export function stoppedBecauseOf(culprit: Culprit | undefined): string {
  if (!culprit) return "was stopped, because it no longer answered";
  const { reference, isLoading } = culprit;
  return `was stopped, because ${isLoading ? `loading ${reference}` : reference} kept it busy past its timeout`;
}

export const BUSY_AT_CLOSE = "was stopped, because a handler kept it busy at shutdown";

export const lossEntry = (how: string, isLast: boolean): string =>
  `The handlers' worker ${how}.${isLast ? "" : " The next call starts a new one, without the modules' state."}`;

export function cutShort(reference: string, how: string): Failure {
  const message = `The handler ${reference} did not finish, and may have done part of its work: the worker that all handlers share ${how}.`;
  return Object.assign(new Failure(message), { wrote: "maybe" });
}
