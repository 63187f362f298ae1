import { isUtf8 } from "node:buffer";
import type { Outcome } from "../call/call.js";
import type { ReadAs } from "../spec/fields.js";
import { Bytes } from "../support/bytes.js";
import { markedEncoding } from "../support/decode.js";
import { Failure } from "../support/failure.js";
import { NoRoom, requireRoom } from "../support/heap.js";
import { jsonFault, parseJson } from "../support/json.js";
import { BINARY, isJsonType, isTextType } from "../support/media-types.js";
import { formatOf } from "../template/unparsed.js";

export interface Payload {
  bytes: Buffer;
  /** Without parameters; undefined when nothing declares one. */
  mediaType: string | undefined;
  /** Names it in messages, such as `The reply from example.com`. */
  label: string;
  decode(): string;
}

/** An outcome, with what the reply should say about how it was read. */
export interface ReadOutcome extends Outcome {
  notices?: readonly string[];
}

export function looksLikeText(bytes: Buffer): boolean {
  return markedEncoding(bytes) !== undefined || (isUtf8(bytes) && !bytes.includes(0));
}

/** Turns raw bytes into the text, data or Bytes that `as` asks for. */
export async function readPayload(payload: Payload, as: ReadAs = "auto"): Promise<ReadOutcome> {
  const { bytes, mediaType } = payload;
  const isText = (): boolean =>
    mediaType === undefined || mediaType === BINARY ? looksLikeText(bytes) : isTextType(mediaType);
  if (as === "bytes" || (as === "auto" && bytes.length > 0 && !isText())) {
    return { value: new Bytes(bytes, mediaType ?? BINARY), mimeType: mediaType ?? BINARY };
  }
  if (as === "readable" && !isText()) {
    throw new Failure(`${payload.label} is ${mediaType ?? "binary data"}, not a page of text.`);
  }
  // The media type says little here: CSV is often sent as a spreadsheet or a download.
  if (as === "csv" && markedEncoding(bytes) === undefined && bytes.includes(0)) {
    throw new Failure(`${payload.label} is binary data, not CSV. To read it as it is, set "as: bytes".`);
  }
  requireRoom(2 * bytes.length, payload.label);
  const text = payload.decode();
  if (as === "json" || (as === "auto" && text !== "" && isJsonType(mediaType ?? ""))) {
    return { value: parsePayload(text, payload.label), mimeType: "application/json" };
  }
  if (as === "csv") {
    const { parseCsv } = await import("./csv/index.js");
    const { rows, notices } = parseCsv(text, payload.label);
    // A command's output is decoded leniently, which suits a diff but not a table of names.
    if (mediaType === undefined && text.includes("\ufffd") && !looksLikeText(bytes))
      notices.push(`${payload.label} is not valid UTF-8; some characters may be wrong.`);
    return { value: rows, mimeType: "application/json", notices };
  }
  if (as === "readable" && (mediaType?.includes("html") ?? text.trimStart().startsWith("<"))) {
    const { readableText } = await import("./readable.js");
    return { value: readableText(text, payload.label), mimeType: "text/plain" };
  }
  return { value: text, mimeType: mediaType && isTextType(mediaType) ? mediaType : "text/plain" };
}

export function parsePayload(text: string, label: string): unknown {
  try {
    return text.trim() === "" ? null : parseJson(text, label);
  } catch (error) {
    if (error instanceof NoRoom) throw error;
    const format = formatOf(text);
    const fault = (format ? `It is ${format}. ` : "") + jsonFault(text, error);
    // The parser's message quotes a few characters, which could be part of a secret.
    throw new Failure(`${label} is not valid JSON. ${fault}To read it as it is, set "as: text".`);
  }
}
