import type { Fields } from "@mcpgen/core/support";
import { capitalize } from "../../capitalize.js";
import { type Graded, wording } from "../change.js";
import { compareSchemas } from "./compare.js";
import type { Shift } from "./shift.js";

type Side = "input" | "output";

/** Clients write inputs, which may only widen, and read outputs, which may only narrow. */
function breaks({ effect, before }: Shift, side: Side): boolean {
  if (effect === "default") return side === "input" && before !== undefined;
  return ["removed", "unknown", "both", side === "input" ? "narrower" : "wider"].includes(effect);
}

export function gradeSchemas(before: Fields, after: Fields, side: Side): Graded[] {
  return compareSchemas(before, after).flatMap((shift): Graded[] => {
    const name = shift.at === "" ? `the ${side}` : `${side} "${shift.at}"`;
    if (shift.effect === "wording") return wording(`The ${shift.text} of ${name}`, shift.before, shift.after);
    const doubt = shift.effect === "unknown" ? " This cannot be graded." : "";
    const message = `${capitalize(name)} ${shift.text}.${doubt}`;
    return [{ grade: breaks(shift, side) ? "breaking" : "safe", message }];
  });
}
