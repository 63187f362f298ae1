// JSON for an upstream, a program or a file, where an integer beyond 2^53 is bare digits.
import { Bytes } from "./bytes.js";
import { isHolder, isLongIntegerAt, LongInteger } from "./long-integers.js";
import { type Fields, lazy } from "./values.js";

/** JSON.stringify cannot write raw digits before Node 21, so they pass through it as text that nobody can guess. */
const tag = lazy(() => crypto.randomUUID());
const tagged = lazy(() => new RegExp(`"${tag()}(-?)0*(\\d+)"`, "g"));

function tagInteger(this: Fields, key: string, member: unknown): unknown {
  const isInteger =
    typeof member === "bigint" ||
    (typeof member === "string" && (this[key] instanceof LongInteger || isLongIntegerAt(this, key)));
  return isInteger ? `${tag()}${member}` : member;
}

/** JSON.stringify, with long integers and bigints as numbers. */
export function writeJson(value: unknown): string {
  try {
    const json = JSON.stringify(value);
    if (!/"-?\d{16}/.test(json)) return json;
  } catch {
    // A bigint. Any other fault comes again.
  }
  return untagIntegers(JSON.stringify(value, tagInteger));
}

/** A copy for a library that writes the JSON itself. Pass what it writes through `untagIntegers`. */
export const tagIntegers = (fields: Fields): Fields => JSON.parse(JSON.stringify(fields, tagInteger));

export const untagIntegers = (json: string): string => json.replace(tagged(), "$1$2");

/** Like a template's text of a value, for what is sent rather than returned. */
export function sentText(value: unknown): string {
  if (value instanceof Bytes || value instanceof LongInteger) return value.toJSON();
  return isHolder(value) ? writeJson(value) : String(value ?? "");
}
