import { statSync } from "node:fs";
import { dirname, isAbsolute, relative, sep } from "node:path";

export const portable = (from: string, to: string): string => relative(from, to).replaceAll(sep, "/");

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep, 1)[0] !== ".." && !isAbsolute(way);
}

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
