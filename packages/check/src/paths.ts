import { isAbsolute, relative, sep } from "node:path";

/** Whether `inner` is `outer` or lies under it. */
export function holds(outer: string, inner: string): boolean {
  const way = relative(outer, inner);
  return way.split(sep, 1)[0] !== ".." && !isAbsolute(way);
}
