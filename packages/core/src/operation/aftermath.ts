// Adds to a reply what its call has written, wherever the call did not simply succeed.
import type { Call, Runtime } from "../call/call.js";
import { type Writes, withoutInvitation } from "../call/writes.js";
import { Failure, Interruption } from "../support/failure.js";
import { Shutdown } from "./attempt.js";
import { hasChanged } from "./effects.js";
import { toFailure } from "./explain.js";

/** Advice that would repeat the call. That of paging is not among it, since a POST that pages is a search. */
const WAY_TO_THE_REST = /Narrow the (?:query to see the rest|pattern|search)\.$/;
const NO_REPEAT = "The call has made its changes, so do not repeat it for the rest.";

/** What to advise for a reply that is cut, where the usual advice would repeat a change. */
export const adviceOnCut = (call: Call): string | undefined => (hasChanged(call) ? NO_REPEAT : undefined);

const reportOf = (writes: Writes, { secrets }: Runtime): string | undefined =>
  writes.report((text) => secrets.mask(text));

/** A new error, since calls that wait for one token or connection share theirs. */
export function errorAfter(error: unknown, writes: Writes, label: string, runtime: Runtime): unknown {
  const report = reportOf(writes, runtime);
  if (report === undefined) return error;
  if (error instanceof Shutdown) return new Shutdown(`${error.message}\n${report}`);
  if (error instanceof Interruption) return error;
  const { message, kind, relayed } = toFailure(error, label, runtime);
  const failure = new Failure(`${withoutInvitation(message)}\n${report}`, kind);
  return Object.assign(failure, { relayed, aftermath: report });
}

/** `hasFailed` is for a fallback's reply, and for an error that a handler returns as its result. */
export function noteAfter(call: Call, writes: Writes, hasFailed: boolean): void {
  const { notices, runtime } = call;
  const isDoubtful = writes.has("maybe");
  if (!isDoubtful && !writes.has("yes")) return;
  const reworded = notices.map((notice) =>
    withoutInvitation(hasChanged(call) ? notice.replace(WAY_TO_THE_REST, NO_REPEAT) : notice),
  );
  notices.splice(0, notices.length, ...reworded);
  // First, since a long list of notes is cut.
  if (isDoubtful || hasFailed) notices.unshift(reportOf(writes, runtime) ?? "");
}
