import { type Fields, isAbsent, isFields, own } from "../support/values.js";
import { matchUri } from "./match.js";
import type { UriTemplate, UriVariable } from "./template.js";

function encode(value: unknown, reserved: boolean): string {
  const text = encodeURIComponent(String(value).toWellFormed());
  // Unlike the RFC, `%`, `?` and `#` stay encoded in {+x}, so that every value matches back.
  return reserved ? text.replace(/%(2F|3A|40|24|26|2B|3D)/g, decodeURIComponent) : text;
}

/** Leaves no mark bare that could be taken for the template's own. */
const encodeMarks = (value: unknown): string =>
  encode(value, false).replace(/[-_.!~*'()]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);

/** The URI for these values, or undefined when a variable that it needs has none. */
export function expandUri(template: UriTemplate, values: Fields): string | undefined {
  const plain = expand(template, values, encode);
  if (plain === undefined) return undefined;
  // In {name}-{version}, a dash in the version would move the boundary between the two.
  const exact = expand(template, values, encodeMarks);
  return expand(template, matchUri(template, plain) ?? {}, encodeMarks) === exact ? plain : exact;
}

function expand(template: UriTemplate, values: Fields, encodeInPath: typeof encode): string | undefined {
  const encodedItems = ({ name, explode }: UriVariable, write: (item: unknown) => string): string[] => {
    const value = own(values, name);
    if (!isFields(value)) return [value].flat().flatMap((item) => (isAbsent(item) ? [] : write(item)));
    const pairs = Object.entries(value).filter(([, item]) => !isAbsent(item));
    return pairs.map((pair) => pair.map(write).join(explode ? "=" : ","));
  };
  if (template.variables.some((variable) => !variable.optional && !encodedItems(variable, String).join("")))
    return undefined;
  const path = template.path.map((piece) => {
    if (typeof piece === "string") return piece;
    const items = encodedItems(piece, (item) => encodeInPath(item, piece.reserved));
    const text = items.join(piece.explode ? piece.separator : ",");
    return text === "" ? "" : piece.prefix + text;
  });
  const query = template.query.flatMap(({ key, value }) => {
    if (typeof value === "string") return [`${key}=${value}`];
    const items = encodedItems(value, (item) => encode(item, false));
    if (!isFields(own(values, value.name))) return items.map((item) => `${key}=${item}`);
    return value.explode || items.length === 0 ? items : [`${key}=${items.join(",")}`];
  });
  return path.join("") + (query.length > 0 ? `?${query.join("&")}` : "");
}
