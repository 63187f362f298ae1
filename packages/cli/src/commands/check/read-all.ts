import { resolve } from "node:path";
import { isFolder, manifestsUnder } from "@mcpgen/core/manifest/find";
import { type Reading, readManifest } from "@mcpgen/core/manifest/read";
import { CommandError } from "../../exit.js";

/** Reads the manifests at or under these paths. A file that one of them includes is not one of its own. */
export function readAll(paths: readonly string[], read: (file: string) => Reading = readManifest): Reading[] {
  const files = paths.flatMap((path) => {
    const found = isFolder(path) ? manifestsUnder(path) : [path];
    if (found.length === 0)
      throw new CommandError(
        `There is no manifest in "${path}". Give a manifest's path, or run "mcpgen init".`,
      );
    return found;
  });
  const unique = new Map(files.map((file) => [resolve(file), file]));
  const readings = [...unique].map(([absolute, file]) => ({ absolute, reading: read(file) }));
  const named = readings.filter(({ reading }) => reading.files.size > 1);
  const included = new Set(named.flatMap(({ reading }) => [...reading.files.keys()].slice(1)));
  return readings
    .filter(({ absolute, reading }) => reading.files.size > 1 || !included.has(absolute))
    .map(({ reading }) => reading);
}
