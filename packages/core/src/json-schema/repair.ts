// Hosts mangle arguments. A value that fails as sent is changed only where one reading exists.
import { parseJson } from "../support/json.js";
import { isUnsafeInteger } from "../support/long-integers.js";
import { type Fields, isFields, mapValues, type Path, valueAt, withoutUndefined } from "../support/values.js";
import { extentOf, MOST_LEVELS } from "./extent.js";
import { type SchemaValidator, VALUE_TOO_DEEP, type Violation } from "./validator.js";

/** Each pass can uncover one more level, such as a list inside a JSON string. */
const MOST_PASSES = 5;
const KIND_KEYWORDS = ["type", "enum", "const"];
const NO_READING = Symbol("no reading");

interface Repair {
  holder: Fields;
  key: string;
  path: Path;
  sent: unknown;
  /** Undefined to leave the key out. */
  reading: unknown;
}

const keyOf = (path: Path): string => JSON.stringify(path);

/** A client in the same process can send `undefined`, which JSON would have left out. */
function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => copyOf(item ?? null));
  return isFields(value) ? mapValues(withoutUndefined(value), copyOf) : value;
}

function readingOf(value: unknown, keyword: string, inObject: boolean): unknown {
  if (value === null || value === "") return inObject ? undefined : NO_READING;
  if (typeof value !== "string" || !KIND_KEYWORDS.includes(keyword)) return NO_READING;
  const text = value.trim();
  try {
    const read = /^[+-]?\d+(\.\d+)?$/.test(text) ? Number(text) : parseJson(text);
    const usable = typeof read === "number" ? Number.isFinite(read) : typeof read !== "string";
    return usable && extentOf(read).levels < MOST_LEVELS ? read : NO_READING;
  } catch {
    return NO_READING;
  }
}

function set({ holder, key }: Repair, value: unknown): void {
  if (value === undefined) delete holder[key];
  else Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Where a change did not help: the kind of value is still wrong, or the key turns out to be required. */
function unhelped(violations: readonly Violation[]): Set<string> {
  return new Set(
    violations.flatMap(({ keyword, path, detail }) => {
      if (keyword === "required") return [keyOf([...path, /"(.*)"/s.exec(detail)?.[1] ?? ""])];
      return keyword === "type" ? [keyOf(path)] : [];
    }),
  );
}

/** Returns a repaired copy, and what is still wrong with it. */
export function repair(sent: Fields, validator: SchemaValidator): { value: Fields; violations: Violation[] } {
  if (extentOf(sent).levels > MOST_LEVELS) return { value: {}, violations: [VALUE_TOO_DEEP] };
  const value = copyOf(sent) as Fields;
  const tried = new Set<string>();
  const kept: Repair[] = [];
  let violations = validator.violations(value);
  for (let pass = 0; pass < MOST_PASSES && violations.length > 0; pass++) {
    const changes = violations.flatMap(({ path, keyword }): Repair[] => {
      if (path.length === 0 || keyword === "false" || tried.has(keyOf(path))) return [];
      const holder = valueAt(value, path.slice(0, -1)) as Fields;
      const before = valueAt(value, path);
      const reading = readingOf(before, keyword, isFields(holder));
      if (reading === NO_READING) return [];
      tried.add(keyOf(path));
      return [{ holder, key: String(path.at(-1)), path, sent: before, reading }];
    });
    if (changes.length === 0) break;
    for (const change of changes) set(change, change.reading);
    const failed = unhelped(validator.violations(value));
    for (const change of changes) {
      if (failed.has(keyOf(change.path))) set(change, change.sent);
      else kept.push(change);
    }
    violations = validator.violations(value);
  }
  // An integer beyond 2^53 was checked as a number, but goes on as its exact digits.
  for (const change of kept) {
    const digits = typeof change.sent === "string" ? change.sent.trim().replace(/^\+|\.0+$/g, "") : "";
    if (isUnsafeInteger(digits)) set(change, digits);
  }
  return { value, violations };
}
