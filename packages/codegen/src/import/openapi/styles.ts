// How the http action is told to write a value in one of OpenAPI's styles.
import { type Fields, isFields, withoutUndefined } from "@mcpgen/core/support";
import { listOf } from "../loose.js";
import { placeholder, reference } from "../text.js";

const DELIMITERS = new Map([
  ["spaceDelimited", " "],
  ["pipeDelimited", "|"],
  ["tabDelimited", "\t"],
]);

/** Whether a value of this converted schema can be of the type. */
function mayBe(schema: Fields, type: string): boolean {
  if (schema.type !== undefined) return [schema.type].flat().includes(type);
  return schema.anyOf === undefined || listOf(schema.anyOf).some((choice) => mayBe(choice as Fields, type));
}

export const asJson = (name: string): string => `{{json ${reference(name)}}}`;

export const delimiterOf = (style: unknown): string | undefined => DELIMITERS.get(String(style));

/** Whether a body's `encoding` asks for a style, and not for a media type. */
export const isStyled = (encoding: Fields): boolean =>
  "style" in encoding || "explode" in encoding || "allowReserved" in encoding;

export function isExploded({ style = "form", explode }: Fields): boolean {
  return style === "deepObject" || (typeof explode === "boolean" ? explode : style === "form");
}

/** A list joined into one text, for the places that have no such style of their own. */
export function joined(name: string, style: unknown): string | undefined {
  const delimiter = delimiterOf(style);
  return delimiter && `{{join ${reference(name)} "${delimiter}"}}`;
}

/** An entry of `query` or `form`. It names a style only where a plain placeholder would differ. */
export function formEntry(name: string, schema: Fields, parameter: Fields): unknown {
  const entry = styledEntry(name, schema, parameter);
  if (parameter.allowReserved !== true) return entry;
  return { ...(isFields(entry) ? entry : { value: entry }), allowReserved: true };
}

export function deepEntry(name: string, schema: Fields): unknown {
  const value = placeholder(name);
  return mayBe(schema, "object") || mayBe(schema, "array") ? { value, style: "deepObject" } : value;
}

function styledEntry(name: string, schema: Fields, { style = "form", explode }: Fields): unknown {
  const value = placeholder(name);
  if (style === "tabDelimited") return joined(name, style);
  if (style !== "form" && style !== "deepObject" && !DELIMITERS.has(String(style)))
    throw new Error(`"${name}" has the style "${style}", which a query or form cannot have.`);
  const exploded = isExploded({ style, explode });
  if (style === "deepObject") return deepEntry(name, schema);
  if (!mayBe(schema, "object") && (exploded || !mayBe(schema, "array"))) return value;
  return withoutUndefined({ value, style: style === "form" ? undefined : style, explode: exploded });
}

export function headerEntry(name: string, schema: Fields, { style, explode }: Fields): unknown {
  const value = placeholder(name);
  return joined(name, style) ?? (mayBe(schema, "object") ? { value, explode: explode === true } : value);
}

export function cookieEntry(name: string, schema: Fields, { style, explode }: Fields): unknown {
  if (style === "cookie") return { value: placeholder(name), style, ...(explode === false && { explode }) };
  return formEntry(name, schema, { explode });
}

/** The entry of `params` for a path placeholder, if it needs one. */
export function pathStyle(schema: Fields, { style, explode }: Fields): Fields | undefined {
  const exploded = explode === true ? { explode } : undefined;
  if (style === "label" || style === "matrix") return { style, ...exploded };
  return mayBe(schema, "object") ? exploded : undefined;
}
