// OpenAPI's ways of writing a value into a query, a form, a header or a path.

import { Bytes } from "../../support/bytes.js";
import { Failure } from "../../support/failure.js";
import { percentEncode } from "../../support/percent-encode.js";
import { type Fields, isAbsent, isFields } from "../../support/values.js";
import { show } from "../../support/words.js";
import { sentText } from "../../support/write-json.js";
import { readsData } from "../../template/mentions.js";
import { renderEntry, renderStyled } from "../../template/render.js";
import { compileStructure, type Render } from "../../template/structure.js";
import { type EntrySpec, type PathStyle, TOKEN } from "./schema.js";

export interface Entry {
  name: string;
  value: unknown;
  /** Undefined for a plain entry, where an object is JSON text and cannot add keys. */
  style?: "form" | "spaceDelimited" | "pipeDelimited" | "deepObject" | "cookie";
  explode?: boolean;
  allowReserved?: boolean;
  /** Its template names `@caller`. */
  isPinned?: boolean;
}

/** The reserved characters that cannot end a value or change its meaning, as & # + ; and % would. */
const HARMLESS_RESERVED = /%(3A|2F|3F|40|24|2C|3D|5B|5D)/g;

/** RFC 6265, section 4.1.1. */
const COOKIE_VALUE = /^("?)[\x21\x23-\x2b\x2d-\x3a\x3c-\x5b\x5d-\x7e]*\1$/;

const DELIMITERS = { form: ",", cookie: ",", spaceDelimited: "%20", pipeDelimited: "%7C" };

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
    const render = compileStructure(styled ? styled.value : spec, styled ? renderStyled : renderEntry);
    const { explode, allowReserved } = styled ?? {};
    const isPinned = readsData(spec, "caller");
    return { name, render, isPinned, style: styled && (styled.style ?? "form"), explode, allowReserved };
  });
  return (scope) =>
    compiled
      .map(({ name, render, style, explode, allowReserved, isPinned }) => ({
        name,
        value: render(scope),
        style,
        explode,
        allowReserved,
        isPinned,
      }))
      .filter(({ value }) => !isAbsent(value));
}

/** The scalars in a value, each named by the way to it, as in `items[0][id]`. */
export function deepMembers(name: string, value: unknown): [string, unknown][] {
  if (Array.isArray(value)) {
    // Numbered without gaps, which some servers would read as a mapping.
    return value
      .filter((item) => !isAbsent(item))
      .flatMap((item, index) => deepMembers(`${name}[${index}]`, item));
  }
  if (!isMapping(value)) return isAbsent(value) ? [] : [[name, value]];
  return membersOf(value).flatMap(([key, member]) => {
    if (/[[\]]/.test(key))
      throw new Failure(
        `The key ${show(key)} in "${name}" would be read as several. Leave out its brackets.`,
      );
    return deepMembers(`${name}[${key}]`, member);
  });
}

function cookieText(name: string, value: unknown, allowed = COOKIE_VALUE): string {
  const text = sentText(value);
  if (allowed.test(text)) return text;
  throw new Failure(
    `The cookie "${name}" cannot hold spaces, quotes, commas, semicolons, backslashes or characters outside ASCII. Percent-encode them.`,
  );
}

/** Encoded `name=value` pairs, for a query, a form or cookies. */
export function pairsOf({ name, value, style, explode, allowReserved }: Entry): string[] {
  const encode =
    style === "cookie"
      ? (item: unknown) => cookieText(name, item)
      : allowReserved
        ? keepReserved
        : percentEncode;
  const encodeName = style === "cookie" ? (key: string) => cookieText(name, key, TOKEN) : percentEncode;
  const pair = (key: string, member: unknown): string => `${encodeName(key)}=${encode(member)}`;
  if (style === undefined && isScalar(value)) return [pair(name, value)];
  if (style === "deepObject") return deepMembers(name, value).map(([key, member]) => pair(key, member));
  const exploded = explode ?? (style !== "spaceDelimited" && style !== "pipeDelimited");
  const mapping = style !== undefined && isMapping(value) ? membersOf(value) : undefined;
  if (exploded) {
    return (mapping ?? [[name, value] as const]).flatMap(([key, member]) =>
      itemsOf(member).map((item) => pair(key, item)),
    );
  }
  const items = mapping?.flat() ?? itemsOf(value);
  if (items.length === 0) return [];
  return [`${encodeName(name)}=${items.map(encode).join(DELIMITERS[style ?? "form"])}`];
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
