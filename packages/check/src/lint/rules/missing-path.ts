import { existsSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { isInside } from "@mcpgen/core/support/paths";
import { placedWorksOf, type Spot, within } from "../../works.js";
import { sourceAdvice } from "../bypassed.js";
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
  *check(subject) {
    const { manifest, templates } = subject;
    const works = placedWorksOf(manifest);
    const made = [
      ...works.map(({ file, work }) => [file, work.file?.write]),
      ...manifest.sources.map((source) => [
        source.definedIn,
        source.type === "files"
          ? source.writable && source.root
          : source.type === "sqlite" && (source.writable || source.init) && source.path,
      ]),
    ].flatMap(([file, path]) => (typeof path === "string" ? resolve(dirname(String(file)), path) : []));
    const unlessMade = (spot: Spot, written: string, noun: string): Finding[] => {
      const path = resolve(dirname(spot.file), written);
      return made.some((other) => isInside(path, other) || isInside(other, path))
        ? []
        : missing(spot, written, noun);
    };

    const ofProcess = (
      spot: Spot,
      { run = [], cwd }: { run?: readonly unknown[]; cwd?: string },
    ): Finding[] => {
      if (cwd !== undefined) return unlessMade(within(spot, "cwd"), cwd, "folder");
      return /^\.\.?\//.test(String(run[0])) ? missing(within(spot, "run", 0), run[0], "program") : [];
    };

    for (const source of manifest.sources) {
      const spot = { file: source.definedIn, path: ["sources", source.name] };
      if (source.type === "files") yield* unlessMade(within(spot, "root"), source.root, "folder");
      if (source.type === "mcp") yield* ofProcess(spot, source);
      if (source.type === "sqlite" && source.path !== ":memory:")
        yield* unlessMade(within(spot, "path"), source.path, "database");
    }
    for (const use of templates) {
      const [action, verb] = use.path.slice(2).slice(-2);
      if (action !== "file" || (verb !== "read" && verb !== "list") || use.path.includes("returns")) continue;
      if (subject.sourceAt({ file: use.file, path: use.path.slice(0, -1) })) continue;
      // A content block's file cannot name a source.
      const advice = use.path.slice(2).includes("content") ? "" : sourceAdvice(subject);
      for (const found of unlessMade(use, use.text, verb === "read" ? "file" : "folder"))
        yield { ...found, message: `${found.message} ${advice}`.trim() };
    }
    for (const placed of works) yield* ofProcess(within(placed, "command"), placed.work.command ?? {});
  },
};
