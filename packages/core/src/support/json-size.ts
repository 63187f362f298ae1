// What JSON would take on the heap once it is parsed. The figures are V8's on 64 bits, rounded up.

const HOLDER_BYTES = 64;
const MEMBER_BYTES = 12;
const STRING_BYTES = 24;
/** A key in a new place makes a new shape of object, or an entry in a table. */
const NEW_KEY_BYTES = 128;
/** Digits beyond 2^53 need a second parse, and a mark on their holder. */
const LONG_NUMBER_BYTES = 320;
const LONG_NUMBER_DIGITS = 16;
const SHAPES = 2 ** 14;

const [QUOTE, BACKSLASH, COMMA, COLON, DOT, BRACE, BRACKET, ZERO, NINE] = [...'"\\,:.{[09'].map((mark) =>
  mark.charCodeAt(0),
) as [number, number, number, number, number, number, number, number, number];
const CLOSING_BRACE = BRACE + 2;
const DEEPEST = 256;

/** Works on any text, valid or not. */
export function parsedSizeOf(text: string): number {
  /** Hashes of the keys so far, for each open object and for each order of keys that was met. */
  const [open, known] = [new Int32Array(DEEPEST), new Int32Array(SHAPES)];
  let [bytes, depth, hash, digits, longNumbers, holders] = [0, 0, 0, 0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= NINE) {
      if (++digits === LONG_NUMBER_DIGITS && text.charCodeAt(at - digits) !== DOT) longNumbers++;
      continue;
    }
    digits = 0;
    if (code === QUOTE) {
      const start = at;
      hash = 1;
      for (
        let next = text.charCodeAt(++at);
        at < text.length && next !== QUOTE;
        next = text.charCodeAt(++at)
      ) {
        hash = Math.imul(hash, 16_777_619) ^ next;
        if (next === BACKSLASH) at++;
      }
      if (text.charCodeAt(at + 1) !== COLON) bytes += STRING_BYTES + 2 * (at - start);
    } else if (code === COMMA) bytes += MEMBER_BYTES;
    else if (code === DOT) bytes += 16;
    else if (code === BRACKET) holders++;
    else if (code === BRACE) {
      holders++;
      open[++depth % DEEPEST] = 0;
    } else if (code === CLOSING_BRACE) depth = Math.max(0, depth - 1);
    else if (code === COLON) {
      const shape = Math.imul((open[depth % DEEPEST] ?? 0) ^ hash, 0x9e3779b1) | 1;
      const slot = (shape >>> 12) % SHAPES;
      if (known[slot] !== shape || isIndex(text, at)) bytes += NEW_KEY_BYTES;
      open[depth % DEEPEST] = known[slot] = shape;
    }
  }
  bytes += holders * HOLDER_BYTES;
  return longNumbers === 0 ? bytes : 2 * bytes + holders * HOLDER_BYTES + longNumbers * LONG_NUMBER_BYTES;
}

/** A key of digits gives its object a table of its own. */
function isIndex(text: string, colon: number): boolean {
  const last = text.charCodeAt(colon - 2);
  return last >= ZERO && last <= NINE && /"\d+"$/.test(text.slice(Math.max(0, colon - 12), colon));
}
