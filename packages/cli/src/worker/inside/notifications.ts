// The server buffers what a slow client has not read, so a loop that reports must not be able to fill it.
import { inspect } from "node:util";
import type { HandlerContext } from "@mcpgen/core/serving";
import { Failure } from "@mcpgen/core/support";
import { LONGEST_LINE, tell } from "./server.js";

/** After this many reports of progress, only one in each interval is sent, and the last. */
const [EAGER_REPORTS, INTERVAL_MS] = [1000, 10];
/** About what the server spends on a waiting message besides its text. */
const OVERHEAD = 500;

export function notifications(id: number): Pick<HandlerContext, "progress" | "log"> {
  let [reports, reportedAt, logged] = [0, 0, 0];
  return {
    progress(done, total, message) {
      const now = performance.now();
      if (++reports > EAGER_REPORTS && now - reportedAt < INTERVAL_MS && done !== total) return;
      reportedAt = now;
      tell({ type: "progress", id, args: [done, total, message] });
    },
    log(level, data) {
      if (logged > LONGEST_LINE) throw new Failure("The handler has logged more than the server can hold.");
      try {
        logged += OVERHEAD + tell({ type: "log", id, level, data });
      } catch {
        logged += OVERHEAD + tell({ type: "log", id, level, data: inspect(data) });
      }
    },
  };
}
