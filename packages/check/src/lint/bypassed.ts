// A literal path that names no source starts from the manifest's folder, also beside a files source.
import { existsSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import type { FilesSource } from "@mcpgen/core/actions/file/schema";
import { usesSource } from "@mcpgen/core/actions/file/uses-source";
import { isInside } from "@mcpgen/core/support/paths";
import { placedWorksIn, placedWorksOf, type Spot, within } from "../works.js";
import type { Subject } from "./subject.js";

const VERBS = ["read", "list", "glob", "write"] as const;
type Verb = (typeof VERBS)[number];

/** The names in a path before the first that has a wildcard or a placeholder. */
function fixedPart(written: string, verb: Verb): string {
  const names = written.split(/[\\/]/);
  const open = names.findIndex((name) => (verb === "glob" ? /[*?[{]/ : /\{\{/).test(name));
  return names.slice(0, open < 0 ? undefined : open).join("/");
}

/** Whether a path shows that its author counted from `folder`, and not from a source's root. */
function startsFrom(folder: string, written: string, verb: Verb, sources: readonly FilesSource[]): boolean {
  if (isAbsolute(written) || /^(\{\{|\.\.([\\/]|$))/.test(written)) return true;
  const fixed = fixedPart(written, verb);
  const target = resolve(folder, fixed);
  const roots = sources.flatMap(({ root, definedIn, deny = [] }) =>
    root.includes("{{") ? [] : { root: resolve(dirname(definedIn), root), deny },
  );
  const around = roots.find(({ root }) => isInside(folder, root) && isInside(root, target));
  // It reaches the same files as the source would, unless it finds some that the source hides.
  if (around) return around.deny.length === 0 || verb === "read" || verb === "write";
  // A file that a write has already put in the wrong place proves nothing.
  if (verb === "write" || target === folder) return false;
  return existsSync(target) && !roots.some(({ root }) => existsSync(resolve(root, fixed)));
}

/** The paths of file actions that look meant for a files source, and use none. */
export function bypassesIn({ manifest, operations, isSound }: Subject): Spot[] {
  const sources = manifest.sources.filter((source) => source.type === "files");
  if (sources.length === 0) return [];
  const works = isSound
    ? placedWorksOf(manifest)
    : operations.flatMap((operation) => placedWorksIn(operation, operation.spec));
  return works.flatMap((placed) => {
    const { file } = placed.work;
    const verb = VERBS.find((key) => file?.[key] !== undefined);
    if (!file || !verb || usesSource(file, sources)) return [];
    return startsFrom(dirname(placed.file), file[verb] ?? "", verb, sources)
      ? []
      : within(placed, "file", verb);
  });
}

/** How to make a file action use a source; empty when there is none. */
export function sourceAdvice({ manifest }: Subject): string {
  const names = manifest.sources.flatMap(({ type, name }) => (type === "files" ? `"source: ${name}"` : []));
  return names.length > 0 ? `For a path in a source, add ${names.join(" or ")}.` : "";
}
