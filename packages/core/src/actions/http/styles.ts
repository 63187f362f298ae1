// OpenAPI's ways of writing a value into a query, a form, a header or a path.
import { Bytes } from "../../support/bytes.js";
import { Failure } from "../../support/failure.js";
import { type Fields, isAbsent, isFields } from "../../support/values.js";
import { sentText } from "../../support/write-json.js";
import { renderEntry } from "../../template/render.js";
import { compileStructure, type Render } from "../../template/structure.js";
import type { EntrySpec, PathStyle } from "./schema.js";

export interface Entry {
  name: string;
  value: unknown;
  /** Undefined for a plain entry, where an object is JSON text and cannot add keys. */
  style?: "form" | "spaceDelimited" | "pipeDelimited" | "deepObject";
  explode?: boolean;
  allowReserved?: boolean;
}

/** The reserved characters that cannot end a value or change its meaning, as & # + ; and % would. */
const HARMLESS_RESERVED = /%(3A|2F|3F|40|24|2C|3D|5B|5D)/g;

const DELIMITERS = { form: ",", deepObject: ",", spaceDelimited: "%20", pipeDelimited: "%7C" };

export function percentEncode(value: unknown): string {
  const text = sentText(value);
  if (!text.isWellFormed()) throw new Failure("A value holds half of a Unicode character. Send valid text.");
  return encodeURIComponent(text);
}

const keepReserved = (value: unknown): string =>
  percentEncode(value).replace(HARMLESS_RESERVED, decodeURIComponent);
const isMapping = (value: unknown): value is Fields => isFields(value) && !(value instanceof Bytes);
const isScalar = (value: unknown): boolean => typeof value !== "object" && value !== undefined;
export const itemsOf = (value: unknown): unknown[] => [value].flat().filter((item) => !isAbsent(item));
const membersOf = (value: Fields): [string, unknown][] =>
  Object.entries(value).filter(([, member]) => !isAbsent(member));

/** Renders a map of entries, leaving out those with an absent value. */
export function compileEntries(specs: Readonly<Record<string, EntrySpec>> = {}): Render<Entry[]> {
  const compiled = Object.entries(specs).map(([name, spec]) => {
    const styled = typeof spec === "object" && !Array.isArray(spec) ? spec : undefined;
    const render = compileStructure(styled ? styled.value : spec, renderEntry);
    const { explode, allowReserved } = styled ?? {};
    return { name, render, style: styled && (styled.style ?? "form"), explode, allowReserved };
  });
  return (scope) =>
    compiled
      .map(({ name, render, style, explode, allowReserved }) => ({
        name,
        value: render(scope),
        style,
        explode,
        allowReserved,
      }))
      .filter(({ value }) => !isAbsent(value));
}

/** Encoded `name=value` pairs, for a query, a form or cookies. */
export function pairsOf({ name, value, style, explode, allowReserved }: Entry): string[] {
  const encode = allowReserved ? keepReserved : percentEncode;
  const pair = (key: string, member: unknown): string => `${percentEncode(key)}=${encode(member)}`;
  if (style === undefined && isScalar(value)) return [pair(name, value)];
  if (style === "deepObject" && isMapping(value)) {
    return membersOf(value).flatMap(([key, member]) =>
      pairsOf({ name: `${name}[${key}]`, value: member, style, allowReserved }),
    );
  }
  const exploded = explode ?? (style !== "spaceDelimited" && style !== "pipeDelimited");
  const mapping = style !== undefined && isMapping(value) ? membersOf(value) : undefined;
  if (exploded) {
    return (mapping ?? [[name, value] as const]).flatMap(([key, member]) =>
      itemsOf(member).map((item) => pair(key, item)),
    );
  }
  const items = mapping?.flat() ?? itemsOf(value);
  if (items.length === 0) return [];
  return [`${percentEncode(name)}=${items.map(encode).join(DELIMITERS[style ?? "form"])}`];
}

function listOf(value: unknown, explode: boolean, encode: (item: unknown) => string): string[] {
  if (!isMapping(value)) return itemsOf(value).map(encode);
  return membersOf(value).map(([key, member]) => `${encode(key)}${explode ? "=" : ","}${encode(member)}`);
}

export function headerText({ value, style, explode = false }: Entry): string {
  return style === undefined && isMapping(value)
    ? sentText(value)
    : listOf(value, explode, sentText).join(",");
}

export function pathText(
  name: string,
  value: unknown,
  { style = "simple", explode = false }: PathStyle = {},
): string {
  if (style === "simple" && isScalar(value)) return percentEncode(value);
  const items = listOf(value, explode, percentEncode);
  if (style === "simple") return items.join(",");
  if (style === "label") return `.${items.join(explode ? "." : ",")}`;
  if (!explode) return `;${percentEncode(name)}=${items.join(",")}`;
  return items.map((item) => (isMapping(value) ? `;${item}` : `;${percentEncode(name)}=${item}`)).join("");
}
