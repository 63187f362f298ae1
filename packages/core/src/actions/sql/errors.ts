import { TransientFailure } from "../../call/retry.js";
import { Failure, unwritten } from "../../support/failure.js";
import { codeOf, messageOf } from "../../support/values.js";
import { CONNECTION_FAULTS, isUntrusted } from "../connection-faults.js";

const sentence = (text: string): string => text.trim().replace(/(?<![.?!])$/, ".");

/** The failure of a connection that never opened. `isRefusal` says that the database itself turned it down. */
export function notOpened(source: string, error: unknown, isRefusal: boolean): Failure {
  if (isUntrusted(error))
    return unusable(
      source,
      `${sentence(messageOf(error))} Name its authority with sslrootcert=FILE in the URL`,
    );
  if (/client password must be/.test(messageOf(error)))
    return unusable(source, "it wants a password, and the URL has none");
  if (/does not support (SSL|secure) connection/.test(messageOf(error)))
    return unusable(
      source,
      messageOf(error),
      "Turn TLS on at the database, or take sslmode out of the URL if the network is private",
    );
  if (isRefusal || /SASL|SSL|certificate|secure|PEM/.test(messageOf(error)))
    return unusable(source, messageOf(error));
  const fault = CONNECTION_FAULTS[codeOf(error) ?? ""] ?? messageOf(error);
  return unwritten(
    new TransientFailure(
      `Could not reach the database "${source}": ${sentence(fault)} Try again later.`,
      "unavailable",
    ),
  );
}

/** The database answered, and another try would get the same answer. */
export function unusable(source: string, reason: string, fix = "Check the source's settings"): Failure {
  return unwritten(
    new Failure(
      `Could not open the database "${source}": ${sentence(reason)} ${sentence(fix)}`,
      "unavailable",
    ),
  );
}

/** A job that was cut off before anything of it could last can run again. */
export function lost(source: string, mayHaveWritten: boolean): Failure {
  const message = `The connection to the database "${source}" was lost.`;
  return mayHaveWritten
    ? new Failure(
        `${message} The change may or may not have been saved; check before you repeat it.`,
        "unavailable",
      )
    : unwritten(new TransientFailure(`${message} Nothing was changed. Try again.`, "unavailable"));
}

/** The job lost to another one over a lock, and was rolled back. */
export function contended(reason: string): Failure {
  const message = `The query failed: ${sentence(reason)} Nothing was changed. Try again.`;
  return Object.assign(unwritten(new TransientFailure(message, "unavailable")), { sourceIsUp: true });
}

/** The job failed, and `why` says what a rollback could not undo. */
export function partlyDone({ message }: Failure, why: string): Failure {
  return Object.assign(new Failure(`${message} ${why}, so part of the change may remain.`), {
    wrote: "maybe",
  });
}

export function rejected(...reasons: (string | undefined)[]): Failure {
  return new Failure(
    `The query failed: ${reasons.flatMap((reason) => (reason ? sentence(reason) : [])).join(" ")}`,
  );
}

export const READ_ONLY_HINT = "This query may only read";
