// Variables that name a folder or a file. A host can offer a picker, and a default may not survive shipping.

import { existsSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { IN_MEMORY } from "@mcpgen/core/actions";
import { factsOf, isFolder, type Manifest, sourcesOf } from "@mcpgen/core/manifest";
import { isInside } from "@mcpgen/core/support";
import { isFile } from "./paths.js";
import { launchesOf } from "./works.js";

export interface PathVariable {
  type: "directory" | "file";
  /** Its default is a relative path to something that is not shipped, so the user has to set it. */
  losesDefault: boolean;
}

interface Use {
  written: unknown;
  type: PathVariable["type"];
  dir: string;
  /** Whether the server can work with what is shipped of this absolute path. */
  isShipped(path: string): boolean;
}

const LEADING_VARIABLE = /^(?:--?[\w-]+=)?\{\{\s*@env\.(\w+)\s*\}\}(\/.*)?$/;

function usesIn(manifest: Manifest, defaultOf: (written: unknown) => string | undefined): Use[] {
  const ofSources = sourcesOf(manifest).flatMap((source) =>
    factsOf(source, manifest).files.flatMap(({ path: written, at, is, access }): Use[] => {
      const isMade = access !== "read";
      // A picker offers only files that exist.
      if (!at || (isMade && is !== "folder")) return [];
      const isShipped = (path: string): boolean => isMade || existsSync(path);
      return [
        { written, type: is === "folder" ? "directory" : "file", dir: dirname(source.file), isShipped },
      ];
    }),
  );
  const ofLaunches = launchesOf(manifest).flatMap(({ argv, cwd, dir }): Use[] => {
    const holdsArgument = (folder: string): boolean =>
      argv.slice(1).some((word) => !isAbsolute(String(word)) && isFile(resolve(folder, String(word))));
    const isShipped = (folder: string): boolean =>
      isInside(folder, dir)
        ? folder === dir && holdsArgument(folder)
        : isInside(dir, folder) && isFolder(folder);
    // Of a program's arguments, only files are shipped.
    const folders = argv.filter((word) => {
      const path = defaultOf(word);
      return path !== undefined && /^\.\.?$|\//.test(path) && isFolder(resolve(dir, path));
    });
    return [
      { written: cwd, type: "directory", dir, isShipped },
      ...folders.map((written): Use => ({ written, type: "directory", dir, isShipped: () => false })),
    ];
  });
  return [...ofSources, ...ofLaunches];
}

export function pathVariables(manifest: Manifest): Map<string, PathVariable> {
  const partsOf = (written: unknown): string[] => LEADING_VARIABLE.exec(String(written))?.slice(1) ?? [];
  const defaultOf = (written: unknown): string | undefined =>
    manifest.env.find(({ name }) => name === partsOf(written)[0])?.default;
  const found = new Map<string, PathVariable>();
  for (const { written, type, dir, isShipped } of usesIn(manifest, defaultOf)) {
    const [name, below = ""] = partsOf(written);
    const path = defaultOf(written);
    if (name === undefined || path === IN_MEMORY) continue;
    const isLost = Boolean(path) && !isAbsolute(path ?? "") && !isShipped(resolve(dir, path + below));
    const losesDefault = isLost || found.get(name)?.losesDefault === true;
    found.set(name, { type: below ? "directory" : type, losesDefault });
  }
  return found;
}
