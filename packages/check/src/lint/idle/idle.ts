import type { Path } from "@mcpgen/core/support/values";
import { type Spot, within } from "../../works.js";
import type { Finding } from "../rule.js";

/** A warning on the key at the end of `path`. `reason` follows "does nothing". */
export function idle(spot: Spot, path: Path, reason: string, fix = "Remove it."): Finding {
  return {
    ...within(spot, ...path),
    onKey: true,
    message: `"${path.at(-1)}" does nothing ${reason}. ${fix}`,
  };
}
