// A handler's JavaScript values as the entries and bodies of a request.
import type { HttpRequestOptions } from "../../api/sources.js";
import { Failure } from "../../support/failure.js";
import { parseJson } from "../../support/json.js";
import { type Fields, isAbsent, isFields } from "../../support/values.js";
import { quoteAll } from "../../support/words.js";
import { writeJson } from "../../support/write-json.js";
import { type Body, binaryBody } from "./binary.js";
import { formBody, jsonBody } from "./body.js";
import { type FormPart, formParts, multipartBody, partKindOf } from "./multipart.js";
import { BODY_KEYS, STYLES } from "./schema.js";
import type { Entry } from "./styles.js";

const STYLE_KEYS = ["value", "style", "explode", "allowReserved"];
const PART_KEYS = ["value", "style", "base64", "filename", "contentType", "files"];

const hasOnly = (value: unknown, keys: readonly string[]): value is Fields =>
  isFields(value) && Object.keys(value).every((key) => keys.includes(key));

/** Through JSON, so that a date is its ISO text. */
const dataOf = (value: unknown): unknown =>
  typeof value === "object" && value !== null ? parseJson(writeJson(value)) : value;

/** A Map, Headers or URLSearchParams has no keys of its own, and would pass for empty. */
function membersOf(key: string, fields: unknown): [string, unknown][] {
  if (isAbsent(fields)) return [];
  if (!isFields(fields))
    throw new Failure(`"${key}" of a request must be an object, such as { name: "value" }.`);
  return Symbol.iterator in fields ? [...(fields as Iterable<[string, unknown]>)] : Object.entries(fields);
}

function isStyled(value: unknown): value is Omit<Entry, "name"> {
  if (!hasOnly(value, STYLE_KEYS) || !("value" in value)) return false;
  const { style, explode, allowReserved } = value;
  return style === undefined
    ? typeof (explode ?? allowReserved) === "boolean"
    : [...STYLES, "cookie"].includes(String(style));
}

export function entriesOf(key: string, fields: unknown): Entry[] {
  return membersOf(key, fields)
    .map(
      ([name, given]): Entry =>
        isStyled(given)
          ? { ...given, name, style: given.style ?? "form", value: dataOf(given.value) }
          : { name, value: dataOf(given) },
    )
    .filter(({ value }) => value !== undefined);
}

async function partsOf(name: string, given: unknown): Promise<FormPart[]> {
  if (given instanceof Uint8Array) return partsOf(name, new Blob([Buffer.from(given)]));
  if (given instanceof Blob) {
    const base64 = Buffer.from(await given.arrayBuffer()).toString("base64");
    const filename = given instanceof File ? given.name : undefined;
    return formParts(name, "base64", { base64, filename, contentType: given.type });
  }
  const kind = hasOnly(given, PART_KEYS) ? partKindOf(given) : "plain";
  return formParts(name, kind, dataOf(given));
}

/** Text and bytes get no content type of their own. */
export async function bodyOf(options: HttpRequestOptions): Promise<Body | undefined> {
  const given = BODY_KEYS.filter((key) =>
    key === "json" ? options.json !== undefined : !isAbsent(options[key]),
  );
  if (given.length > 1) throw new Failure(`A request has one body, not ${quoteAll(given, "and")}. Keep one.`);
  const { json, form, multipart, body } = options;
  if (json !== undefined) return jsonBody(json);
  if (form) return formBody(entriesOf("form", form));
  if (multipart) {
    const parts = membersOf("multipart", multipart).flatMap(([name, value]) =>
      [value].flat().map((item) => partsOf(name, item)),
    );
    return multipartBody((await Promise.all(parts)).flat());
  }
  if (isAbsent(body)) return undefined;
  if (typeof body === "string") return { data: body, contentType: "" };
  if (body instanceof Uint8Array || body instanceof ArrayBuffer)
    return { data: Buffer.from(body as Uint8Array), contentType: "" };
  if (partKindOf(body) === "base64") return binaryBody(body);
  throw new Failure('"body" of a request takes text or bytes. Put data in "json", "form" or "multipart".');
}
