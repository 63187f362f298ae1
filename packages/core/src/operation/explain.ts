import type { Runtime } from "../call/call.js";
import { Failure, Interruption } from "../support/failure.js";
import { messageOf, own } from "../support/values.js";

/** Any error as a Failure that is safe to send: secrets masked, and the stack only in the log. Interruptions pass. */
export function toFailure(error: unknown, label: string, runtime: Runtime): Failure {
  if (error instanceof Interruption) throw error;
  if (!(error instanceof Failure))
    runtime.log("error", `The ${label} failed unexpectedly`, { stack: own(error, "stack") });
  const failure =
    error instanceof Failure ? error : new Failure(`The ${label} failed unexpectedly: ${messageOf(error)}`);
  failure.message = runtime.secrets.mask(failure.message);
  return failure;
}
