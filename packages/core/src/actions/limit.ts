import { Failure } from "../support/failure.js";
import { formatBytes, MEGABYTE } from "../support/units.js";

export const DEFAULT_MAX_BYTES = 10 * MEGABYTE;

/** `subject` starts the sentence, as in `The reply from example.com`. */
export function tooLarge(subject: string, maxBytes: number): Failure {
  const failure = new Failure(
    `${subject} is over the limit of ${formatBytes(maxBytes)}. Ask for less, or raise "maxBytes" in the manifest.`,
  );
  // Whatever sent that much has run.
  failure.wrote = "maybe";
  return failure;
}
