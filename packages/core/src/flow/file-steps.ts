import type { FileSpec } from "../actions/file/schema.js";
import type { Step } from "./schema.js";

/** The file actions of these steps that use a verb, at any depth. */
export function fileActionsIn(steps: readonly Step[], verb: "read" | "write"): FileSpec[] {
  return steps.flatMap(({ file, steps: inner = [] }) =>
    file?.[verb] === undefined ? fileActionsIn(inner, verb) : [file],
  );
}
