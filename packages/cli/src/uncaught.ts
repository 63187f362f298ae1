import { type Log, messageOf, own } from "@mcpgen/core/support";

/** A stray error in a handler's timer or promise is only logged. `log` is asked each time, since a reload replaces it. */
export function logUncaught(log: () => Log): void {
  process.on("uncaughtException", (error) =>
    log()("error", `Uncaught: ${messageOf(error)}`, { stack: own(error, "stack") }),
  );
}
