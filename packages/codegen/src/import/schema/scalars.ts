// The keywords that hold no schema, in the words of JSON Schema 2020-12.
import { KEYWORDS, TYPE_NAMES } from "@mcpgen/core/languages";
import { type Fields, isFields } from "@mcpgen/core/support";
import { listOf, stringsOf } from "../loose.js";

const LONGEST_EXAMPLE = 80;
const TYPE_ALIASES = new Map([
  ["file", "string"],
  ["int", "integer"],
  ["long", "integer"],
  ["float", "number"],
  ["double", "number"],
  ["bool", "boolean"],
]);
/** Formats that say how a value is stored, which is nothing to a caller. */
const STORAGE_FORMAT = /^(u?int\d*|float|double|binary|byte|base64|string)$/;

const typeOfValue = (value: unknown): string =>
  value === null ? "null" : Array.isArray(value) ? "array" : typeof value;

/** Reading has rounded it, so it is no longer what the description says. */
const isRounded = (value: unknown): boolean => Number.isInteger(value) && !Number.isSafeInteger(value);

const fits = (value: unknown, types: readonly string[]): boolean =>
  types.length === 0 ||
  types.includes(typeOfValue(value)) ||
  (types.includes("integer") && Number.isInteger(value));

/** The declared types, or else those that the other keywords imply. Null is not among them. */
export function typesOf(keywords: Fields): string[] {
  const declared = stringsOf(keywords.type)
    .map((name) => TYPE_ALIASES.get(name.toLowerCase()) ?? name.toLowerCase())
    .filter((name) => TYPE_NAMES.some((known) => known === name));
  if (declared.length > 0) return [...new Set(declared)];
  if (keywords.properties || isFields(keywords.additionalProperties)) return ["object"];
  if (keywords.items || keywords.prefixItems) return ["array"];
  const values = "const" in keywords ? [keywords.const] : listOf(keywords.enum);
  return [...new Set(values.map(typeOfValue))].filter((name) => name !== "null");
}

/** Descriptions often write a value in another type than its own: `"10"` for 10, or the reverse. */
function typed(value: unknown, types: readonly string[]): unknown {
  if (fits(value, types)) return value;
  if (value === undefined || typeof value === "object") return undefined;
  const text = String(value);
  const readings = [text, ...(/^(true|false|-?(0|[1-9]\d*)(\.\d+)?)$/.test(text) ? [JSON.parse(text)] : [])];
  return readings.find((reading) => fits(reading, types));
}

export function valuesOf(keywords: Fields, types: readonly string[]): Fields {
  const allTyped = (values: unknown[]): unknown[] => [
    ...new Set(
      values.map((value) => typed(value, types)).filter((value) => value !== undefined && value !== null),
    ),
  ];
  const listed = allTyped("const" in keywords ? [keywords.const] : listOf(keywords.enum));
  const choices = listed.some(isRounded) ? [] : listed;
  const fallback = allTyped([keywords.default]).find((value) => !isRounded(value));
  const [example] = allTyped([keywords.example, ...listOf(keywords.examples)]).filter(
    (value) => typeof value === "string" && value !== "" && value.length <= LONGEST_EXAMPLE,
  );
  return {
    // Through JSON, which refuses a value that a YAML alias has made circular.
    enum: choices.length > 0 ? JSON.parse(JSON.stringify(choices)) : undefined,
    default: fallback !== undefined ? JSON.parse(JSON.stringify(fallback)) : undefined,
    examples: example !== undefined && choices.length === 0 ? [example] : undefined,
  };
}

export function constraintsOf(keywords: Fields): Fields {
  const kept: Fields = {};
  for (const [keyword, value] of Object.entries(keywords)) {
    const kind = KEYWORDS.get(keyword);
    const isCount = kind === "count" && Number.isSafeInteger(value) && Number(value) >= 0;
    if (isCount || (kind === "number" && Number.isFinite(value) && !isRounded(value))) kept[keyword] = value;
  }
  for (const [bound, exclusive] of [
    ["minimum", "exclusiveMinimum"],
    ["maximum", "exclusiveMaximum"],
  ] as const) {
    if (keywords[exclusive] === true) [kept[exclusive], kept[bound]] = [kept[bound], undefined];
  }
  const { format, pattern, uniqueItems, deprecated, contentEncoding } = keywords;
  if (typeof format === "string" && !STORAGE_FORMAT.test(format)) kept.format = format;
  if (format === "byte" || format === "base64" || contentEncoding === "base64")
    kept.contentEncoding = "base64";
  if (typeof pattern === "string") kept.pattern = unicodePattern(pattern);
  if (uniqueItems === true) kept.uniqueItems = true;
  if (deprecated === true) kept.deprecated = true;
  return kept;
}

/** The pattern as JavaScript's `u` flag reads it, which refuses needless escapes. Undefined for another dialect. */
export function unicodePattern(pattern: string): string | undefined {
  const respelled = pattern.replace(/\\(.)/gs, (sequence, mark: string) =>
    /[ !"#%&',:;<=>@_`~-]/.test(mark) ? (mark === "-" ? "\\x2d" : mark) : sequence,
  );
  return [pattern, respelled].find((candidate) => {
    try {
      return new RegExp(candidate, "u");
    } catch {
      return false;
    }
  });
}
