// What is imported often breaks its own specification, so a value of the wrong kind reads as empty.
import { KEYWORDS } from "@mcpgen/core/languages";
import { type Fields, isFields, mapValues } from "@mcpgen/core/support";

const FLAGS =
  /^(required|nullable|x-nullable|explode|allowReserved|additionalProperties|exclusiveM(in|ax)imum|x-multi-segment)$/;

export const fieldsOf = (value: unknown): Fields => (isFields(value) ? value : {});

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export function stringOf(value: unknown): string | undefined {
  if (typeof value === "number" || typeof value === "boolean") return String(value);
  return typeof value === "string" && value.trim() !== "" ? value : undefined;
}

export const stringsOf = (value: unknown): string[] => listOf(value).flatMap((item) => stringOf(item) ?? []);

/** A boolean, also one that is written as text. */
export function flagOf(value: unknown): boolean | undefined {
  const text = stringOf(value)?.trim().toLowerCase();
  return text === "true" || text === "false" ? text === "true" : undefined;
}

/** A number, also one that is written as text. */
function numberOf(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  return typeof value === "string" && /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(value)
    ? Number(value)
    : undefined;
}

/** A schema, parameter or the like, with the numbers and booleans that it writes as text read as such. */
export function withTypedWords(fields: Fields): Fields {
  return mapValues(fields, (value, key) => {
    if (typeof value !== "string") return value;
    const kind = KEYWORDS.get(key);
    const number = kind === "number" || kind === "count" ? numberOf(value) : undefined;
    return number ?? (kind === "flag" || FLAGS.test(key) ? flagOf(value) : undefined) ?? value;
  });
}

export function unlessEmpty<Value extends object>(value: Value): Value | undefined {
  return Object.keys(value).length > 0 ? value : undefined;
}
