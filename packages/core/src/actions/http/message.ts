import { markedEncoding } from "../../support/decode.js";
import { essenceOf } from "../../support/media-types.js";
import type { Payload } from "../read-as.js";

/** By lower-case name. */
export type HeaderMap = Record<string, string>;

export interface HttpRequest {
  method: string;
  url: URL;
  headers: HeaderMap;
  body?: string | Buffer;
}

/** The result of an http effect. The body is already decompressed. */
export interface HttpReply {
  status: number;
  headers: Readonly<Record<string, string | string[] | undefined>>;
  body: Buffer;
  /** The address that answered. */
  remoteAddress?: string;
}

export function headerOf(reply: HttpReply, name: string): string | undefined {
  const value = reply.headers[name];
  return Array.isArray(value) ? value.join(", ") : value;
}

export function payloadOf(reply: HttpReply, url: URL): Payload {
  const contentType = headerOf(reply, "content-type") ?? "";
  return {
    bytes: reply.body,
    mediaType: essenceOf(contentType) || undefined,
    label: `The reply from ${url.host}`,
    decode: () => decodeBody(reply.body, contentType),
  };
}

/** The charset comes from a byte-order mark, else the header, else the page's own declaration. */
function decodeBody(body: Buffer, contentType: string): string {
  const declared = (text: string): string | undefined =>
    /(?:charset|encoding)\s*=\s*["']?([\w:.-]+)/i.exec(text)?.[1];
  const charset =
    markedEncoding(body) ??
    declared(contentType) ??
    (/html|xml/i.test(contentType) ? declared(body.toString("latin1", 0, 1024)) : undefined);
  if (charset === undefined) return body.toString();
  try {
    // Without `stream`, some Node versions read windows-1252 as ISO 8859-1 and lose its € and quotes.
    const decoder = new TextDecoder(charset);
    return decoder.decode(body, { stream: true }) + decoder.decode();
  } catch {
    return body.toString();
  }
}
