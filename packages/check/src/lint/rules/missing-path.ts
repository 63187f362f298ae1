import { existsSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { IN_MEMORY } from "@mcpgen/core/actions";
import { allFactsOf, blockActionsIn, operationsOf, type Spot, within } from "@mcpgen/core/manifest";
import { isInside, valueAt } from "@mcpgen/core/support";
import type { Finding, Rule } from "../rule.js";

/** A path that is absolute or has a variable depends on the machine, so it is not judged here. */
function missing(spot: Spot, written: unknown, noun: string): Finding[] {
  if (typeof written !== "string" || written.includes("{{") || isAbsolute(written)) return [];
  if (existsSync(resolve(dirname(spot.file), written))) return [];
  const message = `There is no ${noun} "${written}". Create it, or fix the path, which starts from this file's folder.`;
  return [{ file: spot.file, path: spot.path, message }];
}

export const missingPath: Rule = {
  id: "missing-path",
  summary: "A file, folder or program that is read and does not exist.",
  *check({ manifest }) {
    const parts = allFactsOf(manifest);
    const made = parts.flatMap(({ file, files }) =>
      files.flatMap(({ path, access }) => (access === "read" ? [] : resolve(dirname(file), path))),
    );
    const unlessMade = (spot: Spot, written: string, noun: string): Finding[] => {
      const path = resolve(dirname(spot.file), written);
      return made.some((other) => isInside(path, other) || isInside(other, path))
        ? []
        : missing(spot, written, noun);
    };
    // A content block takes none of the keys that a hint names.
    const blocks = new Set(
      operationsOf(manifest)
        .flatMap(blockActionsIn)
        .map(({ path }) => path.join("/")),
    );

    for (const part of parts) {
      for (const { path, at, is, hint = "" } of part.files) {
        if (!at || is === "glob" || (is === "database" && path === IN_MEMORY)) continue;
        const advice = blocks.has(part.path.join("/")) ? "" : hint;
        for (const found of unlessMade(within(part, ...at), path, is))
          yield { ...found, message: `${found.message} ${advice}`.trim() };
      }
      for (const { run, cwd } of part.programs) {
        const [program, folder] = [valueAt(part.spec, [...run, 0]), cwd && valueAt(part.spec, cwd)];
        if (cwd && typeof folder === "string") yield* unlessMade(within(part, ...cwd), folder, "folder");
        else if (/^\.\.?\//.test(String(program)))
          yield* missing(within(part, ...run, 0), program, "program");
      }
    }
  },
};
