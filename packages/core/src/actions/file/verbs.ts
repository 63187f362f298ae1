import type { FileSpec } from "./schema.js";

/** The specs of those among some actions that read a file, or that write one. */
export function specsWithVerb(
  actions: readonly { key: string; spec: unknown }[],
  verb: "read" | "write",
): FileSpec[] {
  return actions.flatMap(({ key, spec }) =>
    key === "file" && (spec as FileSpec)[verb] !== undefined ? (spec as FileSpec) : [],
  );
}
