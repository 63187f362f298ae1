import { Bytes } from "../support/bytes.js";
import { exactAt, LongInteger } from "../support/long-integers.js";
import { isAbsent } from "../support/values.js";

/** A value inside longer text: nothing when absent, JSON when it is an object or a list. */
export function textOf(value: unknown): string {
  if (typeof value === "string") return value;
  if (isAbsent(value)) return "";
  if (value instanceof Bytes || value instanceof LongInteger) return value.toJSON();
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** Handlebars' rule for conditions: `0`, `""`, `false`, `[]` and absent values are false. */
export function isTruthy(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

/** A text's `length` and `[0]` go by character, as the helpers do. */
export function memberOf(holder: unknown, name: string): unknown {
  return exactAt(typeof holder === "string" && /^(length|\d+)$/.test(name) ? [...holder] : holder, name);
}
