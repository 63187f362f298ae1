// JSON and NDJSON, also with the comments and single quotes that many readers of settings allow.
import { exactAt } from "../../support/long-integers.js";
import { writeJson } from "../../support/write-json.js";
import { type Encoder, misplaced, NUMBER, type Piece, type Slot, textAt, unicodeEscape } from "./encoder.js";

const MARK = /\\[\s\S]?|\/[/*]|\*\/|["'{}[\]:\n]/g;
const CLOSERS: Readonly<Record<string, string>> = { '"': '"', "'": "'", "//": "\n", "/*": "*/" };
const STARTS_VALUE = /(^|[\s,:[{]|\*\/)$/;
const ENDS_VALUE = /^($|[\s,:\]}/])/;

function tryParse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

class Writer {
  output = "";
  /** The mark that ends the open string or comment. */
  private closer: string | undefined;
  private endsInBackslash = false;
  /** For each open mapping, its keys and the value that made each. */
  private readonly open: Map<unknown, Slot | undefined>[] = [];
  /** The latest string, which a colon makes a key. */
  private string: { json: string; slot?: Slot } = { json: "" };

  addText(text: string): void {
    let start = 0;
    this.endsInBackslash = false;
    for (const { 0: mark, index } of text.matchAll(MARK)) {
      if (this.closer !== undefined) {
        this.endsInBackslash = mark === "\\";
        if (mark !== this.closer) continue;
        if (mark === '"') this.string.json += text.slice(start, index + 1);
        this.closer = undefined;
      } else if (Object.hasOwn(CLOSERS, mark)) {
        this.closer = CLOSERS[mark];
        if (mark === '"' || mark === "'") [this.string, start] = [{ json: "" }, index];
      } else if (mark === "{") this.open.push(new Map());
      else if (mark === "}") this.open.pop();
      else if (mark === ":") this.addKey();
    }
    if (this.closer === '"') this.string.json += text.slice(start);
    this.output += text;
  }

  /** Most readers let the later of two keys win, so a caller's key could replace the author's. */
  private addKey(): void {
    const { json, slot } = this.string;
    const [keys, key] = [this.open.at(-1), tryParse(json)];
    const culprit = key !== undefined && keys?.has(key) && (slot ?? keys.get(key));
    if (culprit)
      throw misplaced(culprit, "as a key, since the mapping has that key already", "Send another.");
    keys?.set(key, slot);
    this.string = { json: "" };
  }

  addValue(slot: Slot, before: string, after: string): void {
    if (this.closer === undefined) this.output += this.bare(slot, before, after);
    else if (this.closer === '"' || this.closer === "'") this.output += this.quoted(slot);
    else if (/[\r\n\u2028\u2029]|\*\//.test(before.slice(-1).trim() + slot.text + after.slice(0, 1).trim()))
      throw misplaced(slot, "in a comment, which it would end", 'Leave out line breaks and "*/".');
    else this.output += this.closer === "*/" && after === "" ? slot.text.replace(/\*$/, "* ") : slot.text;
  }

  private quoted(slot: Slot): string {
    if (this.endsInBackslash)
      throw misplaced(slot, "after a backslash in JSON", "Double the backslash in the manifest.");
    const escaped = JSON.stringify(slot.text).slice(1, -1);
    if (this.closer === "'") return escaped.replaceAll("'", unicodeEscape);
    this.string = { json: this.string.json + escaped, slot };
    return escaped;
  }

  private bare(slot: Slot, before: string, after: string): string {
    const { value, text, origin } = slot;
    if (origin === "json") return text || "null";
    if (origin !== undefined && tryParse(text) !== undefined) return text;
    const isGlued = !STARTS_VALUE.test(before.slice(-2)) || !ENDS_VALUE.test(after);
    if (isGlued && /[\w.+-]/.test(before.slice(-1) + after.slice(0, 1))) {
      if (/^\d*$/.test(text) || NUMBER.test(text)) return text;
      throw misplaced(slot, "as a part of a JSON value outside quotes", "Put quotes around the whole value.");
    }
    const json = /^\s*:/.test(after) ? JSON.stringify(text) : writeJson(value ?? null);
    this.string = { json: json.startsWith('"') ? json : "", slot };
    return json;
  }
}

function text(pieces: readonly Piece[]): string {
  const writer = new Writer();
  for (const [index, piece] of pieces.entries()) {
    if (typeof piece === "string") writer.addText(piece);
    else writer.addValue(piece, textAt(pieces, index - 1), textAt(pieces, index + 1));
  }
  return writer.output;
}

export const json: Encoder = { text };

export const ndjson: Encoder = {
  text,
  data: (value) =>
    Array.isArray(value)
      ? value.map((_, index) => `${writeJson(exactAt(value, index) ?? null)}\n`).join("")
      : writeJson(value),
};
