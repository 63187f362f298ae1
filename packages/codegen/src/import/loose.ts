// What is imported often breaks its own specification, so a value of the wrong kind reads as empty.
import { type Fields, isFields } from "@mcpgen/core/support/values";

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
export function numberOf(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  return typeof value === "string" && /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(value)
    ? Number(value)
    : undefined;
}

export function unlessEmpty<Value extends object>(value: Value): Value | undefined {
  return Object.keys(value).length > 0 ? value : undefined;
}
