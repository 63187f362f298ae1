import { existsSync } from "node:fs";
import { resolve, sep } from "node:path";
import { filesByGlob, isFolder, manifestsUnder, type Reading, readManifest } from "@mcpgen/core/manifest";
import { isGlob } from "@mcpgen/core/support";
import { CommandError } from "../../exit.js";

/** The shells of Windows leave wildcards to the program. */
function filesAt(path: string): string[] {
  if (isFolder(path)) return manifestsUnder(path);
  return isGlob(path) && !existsSync(path) ? filesByGlob(".", path.replaceAll(sep, "/")) : [path];
}

/**
 * Reads the manifests at or under these paths. A file that one of them includes is not one of its own.
 * Only what `keep` takes of each stays in memory, since holding every syntax tree slows a large run down.
 */
export function readAll<Kept>(
  paths: readonly string[],
  keep: (reading: Reading) => Kept,
  read: (file: string) => Reading = readManifest,
): Kept[] {
  const files = paths.flatMap((path) => {
    const found = filesAt(path);
    if (found.length === 0)
      throw new CommandError(
        `There is no manifest in "${path}". Give a manifest's path, or run "mcpgen init".`,
      );
    return found;
  });
  const unique = new Map(files.map((file) => [resolve(file), file]));
  const found = [...unique].map(([absolute, file]) => {
    const reading = read(file);
    return { absolute, includes: [...reading.files.keys()].slice(1), kept: keep(reading) };
  });
  const included = new Set(found.flatMap(({ includes }) => includes));
  return found
    .filter(({ absolute, includes }) => includes.length > 0 || !included.has(absolute))
    .map(({ kept }) => kept);
}
