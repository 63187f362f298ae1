// What a response's `errors` mean, and how they are told to the model.
import { TransientFailure } from "../../call/retry.js";
import type { Secrets } from "../../call/secrets.js";
import { Failure, type Wrote } from "../../support/failure.js";
import { own } from "../../support/values.js";
import { shorten } from "../../support/words.js";
import type { Response } from "./response.js";

const MOST_ERRORS = 5;
const LONGEST_ERROR = 500;

/** The specification has no codes. These are those of Apollo, GitHub, Shopify and Linear. */
const THROTTLED = /^(THROTTLED|RATE_?LIMIT(ED)?)$/i;
const NOT_FOUND = /^NOT_FOUND$/i;
const REFUSED =
  /^(BAD_USER_INPUT|GRAPHQL_\w+_FAILED|UNAUTHENTICATED|FORBIDDEN|ACCESS_DENIED|UNPROCESSABLE)$/i;
const BROKEN = /^INTERNAL(_SERVER)?(_ERROR)?$/i;

/** GitHub puts it in `type`. */
const codeOf = (error: unknown): string =>
  String(own(own(error, "extensions"), "code") ?? own(error, "type") ?? "");

const allAre = (errors: readonly unknown[], ...codes: RegExp[]): boolean =>
  errors.every((error) => codes.some((code) => code.test(codeOf(error))));

/** Its other extensions are left out, since they may hold a stack trace. */
function lineOf(error: unknown): string {
  const [message, path, code] = [own(error, "message") ?? error, own(error, "path"), codeOf(error)];
  const where = Array.isArray(path) && path.length > 0 ? `${path.join(".")}: ` : "";
  return `${where}${typeof message === "string" ? message : JSON.stringify(message)}${code && ` (${code})`}`;
}

export function errorLines(errors: readonly unknown[], secrets: Secrets): string {
  const lines = [...new Set(errors.map(lineOf))];
  // Masked before it is cut, or half of a secret would show.
  const shown = lines.slice(0, MOST_ERRORS).map((line) => shorten(secrets.mask(line), LONGEST_ERROR));
  return [...shown, ...(lines.length > MOST_ERRORS ? [`and ${lines.length - MOST_ERRORS} more`] : [])].join(
    "\n",
  );
}

/** `subject` is such as `The query issues`. */
export function failureOf(subject: string, errors: readonly unknown[], secrets: Secrets): Failure {
  const lines = errorLines(errors, secrets);
  if (allAre(errors, THROTTLED))
    return new TransientFailure(`${subject} met the API's rate limit. Try again later.\n${lines}`, "failed");
  return new Failure(`${subject} failed:\n${lines}`, allAre(errors, NOT_FOUND) ? "not-found" : "failed");
}

/**
 * Whether a mutation changed anything. An error can come after the change, as when a field of its result fails, and
 * a later field's error can hide an earlier field's success. So only a plain refusal counts as none.
 */
export function wroteBy({ data, errors, hasRun }: Response, hasOneField: boolean): Wrote {
  if (data) return "yes";
  if (!hasRun) return errors.some((error) => BROKEN.test(codeOf(error))) ? "maybe" : "no";
  const isInResult = errors.some((error) => Number(own(own(error, "path"), "length")) > 1);
  return hasOneField && !isInResult && allAre(errors, REFUSED, NOT_FOUND, THROTTLED) ? "no" : "maybe";
}
