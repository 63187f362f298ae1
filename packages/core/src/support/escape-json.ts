// From JSON's bytes to those of its compact text inside a message, in one pass that builds no data.
import { isUtf8 } from "node:buffer";
import { Byte, IN_NUMBER, isDigit, isShortestNumber, KEPT_ESCAPES, plainBytesIn } from "./json-bytes.js";
import { isRounded } from "./long-decimals.js";
import { isUnsafeInteger } from "./long-integers.js";

const DEEPEST = 100;
/** Each key is compared with those before it in its object. */
const MOST_KEYS = 200;
/** Where tokens that need rewriting are denser than this, parsing the whole is cheaper. */
const BYTES_PER_REWRITE = 48;

const WORDS = ["true", "false", "null"];

const viewOf = (bytes: Buffer): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Each method copies one part, and returns false to give up. */
class Escaper {
  private at = 0;
  private written = 0;
  private rewrites = 0;
  /** Hashes of the keys of the objects that are open. */
  private readonly keys: number[] = [];
  private keyCount = 0;
  private readonly from: DataView;
  private readonly to: DataView;

  constructor(
    private readonly json: Buffer,
    private readonly out: Buffer,
  ) {
    this.from = viewOf(json);
    this.to = viewOf(out);
  }

  whole(): string | undefined {
    const first = this.peek();
    if ((first !== Byte.OpenObject && first !== Byte.OpenList) || !this.value(0)) return undefined;
    this.peek();
    const isWhole = this.at === this.json.length && this.written <= this.out.length;
    return isWhole ? this.out.toString("latin1", 0, this.written) : undefined;
  }

  /** The next byte that is not white space. */
  private peek(): number {
    const { json } = this;
    for (let { at } = this; ; at++) {
      const byte = json[at] ?? Byte.End;
      if (byte === Byte.Space || byte === Byte.LineFeed || byte === Byte.Return || byte === Byte.Tab)
        continue;
      this.at = at;
      return byte;
    }
  }

  private take(mark: number): boolean {
    if (this.peek() !== mark) return false;
    this.at++;
    this.out[this.written++] = mark;
    return true;
  }

  private value(depth: number): boolean {
    if (depth > DEEPEST || this.written > this.out.length) return false;
    const byte = this.peek();
    if (byte === Byte.Quote) return this.string();
    if (byte === Byte.Minus || isDigit(byte)) return this.number();
    if (this.take(Byte.OpenObject)) return this.take(Byte.CloseObject) || this.members(depth + 1);
    if (this.take(Byte.OpenList)) return this.take(Byte.CloseList) || this.items(depth + 1);
    return this.word(byte);
  }

  private items(depth: number): boolean {
    do if (!this.value(depth)) return false;
    while (this.take(Byte.Comma));
    return this.take(Byte.CloseList);
  }

  private members(depth: number): boolean {
    const firstKey = this.keyCount;
    do if (!this.key(firstKey) || !this.take(Byte.Colon) || !this.value(depth)) return false;
    while (this.take(Byte.Comma));
    this.keyCount = firstKey;
    return this.take(Byte.CloseObject);
  }

  /** Parsing would move a key of digits to the front, and drop one that comes again. */
  private key(firstKey: number): boolean {
    const { out, keys, keyCount } = this;
    const start = this.written + 2;
    if (keyCount - firstKey >= MOST_KEYS || this.peek() !== Byte.Quote || !this.string()) return false;
    const end = this.written - 2;
    if (isDigit(out[start] ?? Byte.End) && /^\d+$/.test(out.toString("latin1", start, end))) return false;
    let hash = 0;
    for (let at = start; at < end; at++) hash = (Math.imul(hash, 131) + (out[at] ?? Byte.End)) & 0x3fffffff;
    for (let other = firstKey; other < keyCount; other++) if (keys[other] === hash) return false;
    keys[this.keyCount++] = hash;
    return true;
  }

  private string(): boolean {
    const { json, out } = this;
    const start = this.at++;
    const startWritten = this.written;
    let isAsWritten = true;
    this.putEscaped(Byte.Quote);
    for (let byte = this.copyPlain(); byte !== Byte.Quote; byte = this.copyPlain()) {
      if (byte < Byte.Space) return false;
      if (byte !== Byte.Backslash) {
        out[this.written++] = byte;
        continue;
      }
      const escaped = json[this.at++] ?? Byte.End;
      isAsWritten &&= KEPT_ESCAPES[escaped] === 1;
      this.putEscaped(Byte.Backslash);
      if (escaped === Byte.Quote || escaped === Byte.Backslash) this.putEscaped(escaped);
      else out[this.written++] = escaped;
    }
    this.putEscaped(Byte.Quote);
    if (isAsWritten) return true;
    const end = this.at;
    return this.advance(start, startWritten) && this.rewrite(end);
  }

  /** Copies a string's ordinary bytes, four at a time while four are left, and takes the byte after them. */
  private copyPlain(): number {
    const { from, to, json } = this;
    let { at, written } = this;
    const last = Math.min(json.length, at + this.out.length - written) - 4;
    for (let plain = 4; plain === 4 && at <= last; at += plain, written += plain) {
      const four = from.getInt32(at, true);
      to.setInt32(written, four, true);
      plain = plainBytesIn(four);
    }
    this.advance(at + 1, written);
    return json[at] ?? Byte.End;
  }

  private putEscaped(byte: number): void {
    this.out[this.written++] = Byte.Backslash;
    this.out[this.written++] = byte;
  }

  private number(): boolean {
    const { json, out } = this;
    let { at, written } = this;
    while (IN_NUMBER[json[at] ?? Byte.End] === 1) out[written++] = json[at++] ?? Byte.End;
    return isShortestNumber(json, this.at, at) ? this.advance(at, written) : this.rewrite(at);
  }

  private word(first: number): boolean {
    const word = WORDS.find((known) => known.charCodeAt(0) === first);
    if (word === undefined) return false;
    for (let index = 0; index < word.length; index++) {
      if (this.json[this.at++] !== word.charCodeAt(index)) return false;
      this.out[this.written++] = word.charCodeAt(index);
    }
    return true;
  }

  /** Leaves an unusual token, such as 1.0 or "\u00e9", to JSON itself. */
  private rewrite(end: number): boolean {
    const { json, out, at, written } = this;
    if (++this.rewrites * BYTES_PER_REWRITE > json.length) return false;
    const token = json.toString("utf8", at, end);
    let compact: string;
    try {
      const value: unknown = JSON.parse(token);
      compact = JSON.stringify(isUnsafeInteger(token) ? token : value);
      // Only parsing gives it its note.
      if (typeof value === "number" && compact !== token && isRounded(token)) return false;
    } catch {
      return false;
    }
    const escaped = JSON.stringify(compact).slice(1, -1);
    const next = written + Buffer.byteLength(escaped);
    if (next > out.length) return false;
    out.write(escaped, written);
    return this.advance(end, next);
  }

  private advance(at: number, written: number): true {
    this.at = at;
    this.written = written;
    return true;
  }
}

let kept: WeakRef<Buffer> | undefined;

/** One buffer serves all calls until it is collected, since a new one for each keeps the garbage collector busy. */
function scratch(length: number): Buffer {
  let buffer = kept?.deref();
  if (buffer === undefined || buffer.length < length) {
    buffer = Buffer.allocUnsafeSlow(length);
    kept = new WeakRef(buffer);
  }
  return buffer.subarray(0, length);
}

/**
 * `escapedForm(JSON.stringify(parseJson(json)))` for an object or a list. Undefined when that is longer than
 * `most`, and for anything invalid or unusual: parsing then decides.
 */
export function escapeJson(json: Buffer, most: number): string | undefined {
  if (!isUtf8(json)) return undefined;
  return new Escaper(json, scratch(Math.min(most, 2 * json.length))).whole();
}
