import { TransientFailure } from "../../call/retry.js";
import { unwritten } from "../../support/failure.js";
import type { Log } from "../../support/log.js";
import { unusable } from "./errors.js";
import type { Driver, Session } from "./session.js";
import { ignoredOption, suspectedFault, urlFault } from "./url.js";

/** Hears the names of options that do nothing. */
export type Ignore = (names: readonly string[]) => void;

/** The driver of a database at a URL. It logs each option that does nothing once, and never a piece of a password. */
export function networkDriver(
  source: string,
  url: string,
  log: Log,
  open: (ignore: Ignore) => Promise<Session>,
): Driver {
  const named = new Set<string>();
  const ignore: Ignore = (names) => {
    for (const name of names) {
      if (!named.has(name)) log("warn", `Source "${source}": ${ignoredOption(name)}`);
      named.add(name);
    }
  };
  return {
    async open() {
      const fault = urlFault(url);
      if (fault) throw unusable(source, fault);
      const suspected = suspectedFault(url);
      if (!suspected) return open(ignore);
      const held: string[] = [];
      const session = await open((names) => held.push(...names)).catch((error: unknown) => {
        const failure = unusable(source, suspected);
        throw error instanceof TransientFailure
          ? unwritten(new TransientFailure(failure.message, "unavailable"))
          : failure;
      });
      ignore(held);
      return session;
    },
  };
}
