import { isDeepStrictEqual } from "node:util";
import { parseJson } from "../support/json.js";

export function jsonOf(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

/** Whether what was sent is the wanted value, or is the JSON text of a wanted object or list. */
export function isWhole(wanted: unknown, sent: unknown): boolean {
  const isEncoded = typeof sent === "string" && typeof wanted === "object" && wanted !== null;
  return isDeepStrictEqual(wanted, isEncoded ? jsonOf(sent) : sent);
}
