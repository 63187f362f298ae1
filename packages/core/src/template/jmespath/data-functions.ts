// JMESPath's functions on lists, objects and numbers, where the library departs from the specification.
import { isUnsafeInteger } from "../../support/long-integers.js";
import { type Fields, isFields } from "../../support/values.js";
import { compare, compareText, DECIMAL } from "../order.js";

/** An `&expression`, ready to apply. */
export type KeyOf = (item: unknown) => unknown;

/** JSON's numbers, and what people write besides: `007`, `+1`, `.5`. */
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

const itself: KeyOf = (item) => item;

export function isEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => isEqual(item, b[index]));
  if (isFields(a) && isFields(b)) {
    const keys = Object.keys(a);
    if (keys.length !== Object.keys(b).length) return false;
    return keys.every((key) => Object.hasOwn(b, key) && isEqual(a[key], b[key]));
  }
  // An integer beyond 2^53 is held as text.
  const [text, number] = typeof a === "string" ? [a, b] : [b, a];
  return typeof number === "number" && typeof text === "string" && isUnsafeInteger(text) && !compare(a, b);
}

const isDecimalText = (key: unknown): key is string => typeof key === "string" && DECIMAL.test(key);
const hasFraction = (text: string): boolean => text.includes(".");
const isAmount = (key: unknown): boolean =>
  typeof key === "number" || (typeof key === "string" && isUnsafeInteger(key));

/**
 * The items' positions, and how two of them compare by their keys. Long integers and a database's decimals are
 * held as text, and go by their value. Other digits may be codes, and stay text.
 */
function ranking(items: readonly unknown[], keyOf: KeyOf): [number[], (a: number, b: number) => number] {
  const keys = items.map(keyOf);
  const positions = [...keys.keys()];
  if (keys.every(isAmount) || (keys.every(isDecimalText) && keys.some(hasFraction)))
    return [positions, (a, b) => compare(keys[a], keys[b]) ?? 0];
  if (keys.every((key) => typeof key === "string"))
    return [positions, (a, b) => compareText(keys[a] ?? "", keys[b] ?? "")];
  throw new Error(
    "Invalid type: to be put in order, values must be all numbers or all text. Filter out the others, such as null, first.",
  );
}

function sortBy(items: readonly unknown[], keyOf = itself): unknown[] {
  const [positions, order] = ranking(items, keyOf);
  return positions.sort(order).map((position) => items[position]);
}

/** Of several that tie, the first. */
function extreme(sign: 1 | -1) {
  return (items: readonly unknown[], keyOf = itself): unknown => {
    const [positions, order] = ranking(items, keyOf);
    return items[
      positions.reduce((best, next) => (next > 0 && sign * order(next, best) > 0 ? next : best), 0)
    ];
  };
}

/** The specification would drop an item whose key is null. A count would then be wrong unnoticed, so that fails. */
function groupBy(items: readonly unknown[], keyOf: KeyOf): Fields {
  const groups = new Map<string, unknown[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (typeof key !== "string") {
      throw new Error(
        "Invalid type: group_by() needs text for each key. Write &to_string(name), or filter out the items that have none.",
      );
    }
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return Object.fromEntries(groups);
}

export function toNumber(value: unknown): number | null {
  if (typeof value === "number") return value;
  const number = typeof value === "string" && NUMBER.test(value.trim()) ? Number(value) : Number.NaN;
  return Number.isFinite(number) ? number : null;
}

function merge(...objects: unknown[]): Fields {
  // An absent object adds nothing, so that an optional input can be merged.
  if (!objects.every((object) => object === null || isFields(object)))
    throw new Error("Invalid type: merge() takes only objects.");
  return Object.fromEntries(objects.flatMap((object) => Object.entries(object ?? {})));
}

export const DATA_FUNCTIONS = {
  contains: (holder: string | unknown[], wanted: unknown) =>
    typeof holder === "string"
      ? typeof wanted === "string" && holder.includes(wanted)
      : holder.some((item) => isEqual(item, wanted)),
  group_by: groupBy,
  map: (keyOf: KeyOf, items: unknown[]) => items.map(keyOf),
  max: extreme(1),
  max_by: extreme(1),
  merge,
  min: extreme(-1),
  min_by: extreme(-1),
  reverse: (value: string | unknown[]) =>
    typeof value === "string" ? [...value].reverse().join("") : value.toReversed(),
  sort: sortBy,
  sort_by: sortBy,
};
