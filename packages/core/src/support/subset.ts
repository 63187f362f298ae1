import { isDeepStrictEqual } from "node:util";
import { isFields } from "./values.js";

/** The part of `actual` that `wanted` speaks of: objects lose their other keys, and lists keep every item. */
export function projection(actual: unknown, wanted: unknown): unknown {
  if (Array.isArray(actual) && Array.isArray(wanted))
    return actual.map((item, index) => projection(item, wanted[index]));
  if (!isFields(actual) || !isFields(wanted)) return actual;
  const shared = Object.keys(wanted).filter((key) => Object.hasOwn(actual, key));
  // Where a key is missing, the other keys stay, to show what it may have become.
  const isShort = shared.length < Object.keys(wanted).length;
  const keys = new Set([...shared, ...(isShort ? Object.keys(actual) : [])]);
  return Object.fromEntries([...keys].map((key) => [key, projection(actual[key], wanted[key])]));
}

export function isSubset(wanted: unknown, actual: unknown): boolean {
  return isDeepStrictEqual(projection(actual, wanted), wanted);
}
