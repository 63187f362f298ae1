import { isUtf8 } from "node:buffer";
import { extentOf, MOST_LEVELS } from "../../json-schema/extent.js";
import { Bytes } from "../../support/bytes.js";
import { NoRoom } from "../../support/heap.js";
import { jsonFault, parseJson } from "../../support/json.js";
import { ROUNDED, roundedIn, roundedInText } from "../../support/long-decimals.js";
import type { Scope } from "../render.js";
import { textOf } from "../text.js";
import { cannotRead, note } from "./function.js";

export function fromJson(this: Scope, value: unknown): unknown {
  const text = value instanceof Bytes ? value.data.toString() : value;
  if (typeof text !== "string") throw cannotRead("from_json", value, "it is data already. Use it as it is.");
  let data: unknown;
  try {
    data = parseJson(text.replace(/^\ufeff/, ""), 'The text for "from_json"');
  } catch (error) {
    if (error instanceof NoRoom) throw error;
    throw cannotRead("from_json", text, `it is not valid JSON. ${jsonFault(text, error)}`.trim());
  }
  if (roundedInText(text) && (typeof data === "number" || roundedIn(data).size > 0)) note(this, ROUNDED);
  if (extentOf(data).levels <= MOST_LEVELS) return data;
  throw cannotRead("from_json", text, `it nests deeper than ${MOST_LEVELS} levels.`);
}

/** Node's decoder skips what it does not know and stops at padding, so it is given only what is sound. */
function base64Fault(text: string, digits: string): string | undefined {
  const stray = text.search(/[^\w+/=\r\n\t -]/);
  if (stray !== -1) return `character ${stray + 1} does not belong in base64.`;
  const padding = digits.indexOf("=");
  if (padding !== -1 && !/^={1,2}$/.test(digits.slice(padding))) return 'more follows the padding "=".';
  const rest = (padding === -1 ? digits.length : padding) % 4;
  if (rest === 1 || (padding !== -1 && digits.length % 4 !== 0))
    return "no base64 has this length, so a part of it is missing.";
  return undefined;
}

export function fromBase64(value: unknown): string {
  if (typeof value !== "string" && !(value instanceof Bytes))
    throw cannotRead("from_base64", value, "it is not text.");
  const text = textOf(value);
  const digits = text.replace(/\s+/g, "");
  const fault = base64Fault(text, digits);
  if (fault) throw cannotRead("from_base64", text, fault);
  const bytes = Buffer.from(digits, "base64");
  if (isUtf8(bytes)) return bytes.toString();
  throw cannotRead("from_base64", text, "it holds binary data, or text that is not UTF-8.");
}

export const base64url = (value: unknown): string =>
  (value instanceof Bytes ? value.data : Buffer.from(textOf(value))).toString("base64url");
