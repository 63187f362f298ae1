// Outside ASCII, V8 converts UTF-8 several times as slowly as `transcode` does.
import { isAscii, isUtf8, transcode } from "node:buffer";

/** Below this, the detour costs more than it saves. Bun has no V8, and in some versions no `transcode`. */
const LONG = process.versions.bun ? Number.POSITIVE_INFINITY : 2048;
const BEYOND_LATIN_1 = /[\u0100-\uffff]/;

/** The same as `bytes.toString()`. */
export function fromUtf8(bytes: Buffer): string {
  if (bytes.length < LONG || isAscii(bytes) || !isUtf8(bytes)) return bytes.toString();
  return transcode(bytes, "utf8", "utf16le").toString("utf16le");
}

/** What to give a stream for a text that has no lone surrogate, such as JSON: itself, or its UTF-8. */
export function forWriting(text: string): string | Buffer {
  if (text.length < LONG || !BEYOND_LATIN_1.test(text)) return text;
  return transcode(Buffer.from(text, "utf16le"), "utf16le", "utf8");
}
