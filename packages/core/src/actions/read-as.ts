import { isUtf8 } from "node:buffer";
import type { Outcome } from "../call/call.js";
import type { ReadAs } from "../spec/fields.js";
import { Bytes } from "../support/bytes.js";
import { markedEncoding } from "../support/decode.js";
import { Failure } from "../support/failure.js";
import { NoRoom, requireRoom } from "../support/heap.js";
import { jsonFault, parseJson } from "../support/json.js";
import { isRounded, ROUNDED } from "../support/long-decimals.js";
import { BINARY, isJsonType, isTextType } from "../support/media-types.js";
import { formatOf } from "../template/unparsed.js";

export interface Payload {
  bytes: Buffer;
  /** Without parameters; undefined when nothing declares one. */
  mediaType: string | undefined;
  /** Names it in messages, such as `The reply from example.com`. */
  label: string;
  /** Where it came from, for relative links. It holds no credentials. */
  url?: string;
  decode(): string;
}

/** An outcome, with what the reply should say about how it was read. */
export interface ReadOutcome extends Outcome {
  notices?: readonly string[];
  /** The value's compact JSON, as `escapedBlock` takes it, within the site's `verbatimUpTo`. Reading `value` parses. */
  escaped?: string;
}

const DATA_FORMATS: readonly ReadAs[] = ["csv", "xml", "ndjson"];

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
  const isPage = as === "readable" || as === "markdown";
  if (isPage && !isText()) {
    throw new Failure(`${payload.label} is ${mediaType ?? "binary data"}, not a page of text.`);
  }
  // The media type says little here: these are often sent as a download.
  if (DATA_FORMATS.includes(as) && markedEncoding(bytes) === undefined && bytes.includes(0)) {
    throw new Failure(
      `${payload.label} is binary data, not ${as.toUpperCase()}. To read it as it is, set "as: bytes".`,
    );
  }
  requireRoom(2 * bytes.length, payload.label);
  if (DATA_FORMATS.includes(as)) return readData(payload, as);
  const text = as === "markdown" ? decodeMarkup(payload) : payload.decode();
  if (as === "json" || (as === "auto" && text !== "" && isJsonType(mediaType ?? ""))) {
    const outcome = { value: parsePayload(text, payload.label), mimeType: "application/json" };
    // A number by itself has no holder to bear its mark.
    return typeof outcome.value === "number" && isRounded(text.trim())
      ? { ...outcome, notices: [ROUNDED] }
      : outcome;
  }
  if (isPage && (mediaType?.includes("html") ?? text.trimStart().startsWith("<"))) {
    if (as === "markdown") {
      const { pageAsMarkdown } = await import("../template/functions/markdown/index.js");
      return { value: pageAsMarkdown(text, payload.label, payload.url), mimeType: "text/markdown" };
    }
    const { readableText } = await import("./readable.js");
    return { value: readableText(text, payload.label), mimeType: "text/plain" };
  }
  return { value: text, mimeType: mediaType && isTextType(mediaType) ? mediaType : "text/plain" };
}

/** XML and HTML may declare a legacy encoding. An HTTP reply's own decoding weighs that against its header. */
function decodeMarkup({ bytes, url, decode }: Payload): string {
  if (url !== undefined || markedEncoding(bytes) || isUtf8(bytes)) return decode();
  const start = bytes.toString("latin1", 0, 1024);
  const [, charset] = /<(?:\?xml|meta)[^>]*(?:encoding|charset)\s*=\s*["']?([\w.:-]+)/i.exec(start) ?? [];
  try {
    // Without `stream`, some Node versions read windows-1252 as ISO 8859-1.
    const decoder = new TextDecoder(charset, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return decode();
  }
}

async function readData(payload: Payload, as: ReadAs): Promise<ReadOutcome> {
  const { bytes, mediaType, label } = payload;
  let text: string;
  let value: unknown;
  let notices: string[] = [];
  if (as === "xml") {
    const { parseXml } = await import("./xml.js");
    text = decodeMarkup(payload);
    value = parseXml(text, label);
  } else if (as === "ndjson") {
    const { parseNdjson } = await import("./ndjson.js");
    text = payload.decode();
    value = parseNdjson(text, label);
  } else {
    const { parseCsv } = await import("./csv/index.js");
    text = payload.decode();
    ({ rows: value, notices } = parseCsv(text, label));
  }
  // A command's output is decoded leniently, which suits a diff but not a table of names.
  if (mediaType === undefined && text.includes("\ufffd") && !looksLikeText(bytes))
    notices.push(`${label} is not valid UTF-8; some characters may be wrong.`);
  return { value, mimeType: "application/json", notices };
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
