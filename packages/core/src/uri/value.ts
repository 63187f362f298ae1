import type { UriVariable } from "./template.js";

export type UriValue = string | string[] | Record<string, string>;

/** Hosts and models also write a list or a mapping as JSON, which the input's repair reads. */
function isJson(text: string): boolean {
  try {
    return /^\s*[[{]/.test(text) && typeof JSON.parse(text) === "object";
  } catch {
    return false;
  }
}

/** `key=value`, still encoded. A key alone has an empty value. */
export function splitPair(pair: string): [key: string, value: string] {
  const [key = "", ...value] = pair.split("=");
  return [key, value.join("=")];
}

export const mappingOf = (pairs: readonly string[]): Record<string, string> =>
  Object.fromEntries(pairs.map((pair) => splitPair(pair).map(decodeURIComponent)));

/** A variable that is not exploded. Only a bare comma separates; an encoded one is part of an item. */
export function joinedValue({ shape }: UriVariable, raw: string): UriValue {
  const text = decodeURIComponent(raw);
  if (shape === undefined || text === "" || isJson(text)) return text;
  const items = raw.split(",").map(decodeURIComponent);
  if (shape === "list") return items;
  if (items.length % 2 === 1) return text;
  return Object.fromEntries(items.flatMap((key, at) => (at % 2 === 0 ? [[key, items[at + 1] ?? ""]] : [])));
}
