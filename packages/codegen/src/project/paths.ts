import { readdirSync, statSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { isInside } from "@mcpgen/core/support";

export const portable = (from: string, to: string): string => relative(from, to).replaceAll(sep, "/");

export const urlPath = (path: string): string => path.split("/").map(encodeURIComponent).join("/");

/** The nearest folder, from `start` upwards, that holds all these paths. */
export function commonFolder(start: string, paths: readonly string[]): string {
  const holdsAll = paths.every((path) => isInside(start, path));
  return holdsAll || dirname(start) === start ? start : commonFolder(dirname(start), paths);
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((name) => join(folder, name))
    .filter(isFile)
    .sort();
}

/** The database that a side file such as a log belongs to, or else the path itself. The log would corrupt any other. */
export const ownerOf = ({ path, sideEnding = "" }: { path: string; sideEnding?: string }): string =>
  path.slice(0, path.length - sideEnding.length);
