// Bun 1.2 connects without an agent's `lookup`, and so past the guard, with no sign of it.
import { Failure } from "../../support/failure.js";

/** The first version of each that is known to use it. */
const KNOWN_GOOD = { Bun: "1.5", Deno: "2.9" };

/** Why a host's name cannot be guarded here, if it cannot. `versions` is `process.versions`. */
export function oldRuntimeFailure(host: string, versions: NodeJS.Dict<string>): Failure | undefined {
  for (const [name, least] of Object.entries(KNOWN_GOOD)) {
    const version = versions[name.toLowerCase()];
    if (version !== undefined && version.localeCompare(least, "en", { numeric: true }) < 0)
      return new Failure(
        `${host} was not contacted, because under ${name} ${version} the server cannot make sure that its address is public. Run the server with Node, or with ${name} ${least} or later.`,
      );
  }
  return undefined;
}
