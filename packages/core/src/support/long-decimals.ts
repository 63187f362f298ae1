// A decimal with more digits than a double holds is rounded, since as text it would drop out of sums and comparisons.
// Its holder remembers that, so that a reply which rests on it can say so.
import { Byte, isDigit } from "./json-bytes.js";
import { isHolder } from "./long-integers.js";

export const ROUNDED = "A number had too many digits to keep, and was rounded to about 16.";

/** A double keeps any 15 digits. */
const LONG = 16;
/** What a program needs to print any double. */
const PRINTED = 17;
/** With this many digits before the point, a double still keeps four after it, and so any amount of money. */
const MOST_WHOLE = 11;
const NUMBER = /(?<=^|[\s:,[]|(?:^|[\s:,[])-)\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

/** By holder: the sizes, after rounding, of all such numbers in the text that it came from. */
const MARKS = new WeakMap<object, ReadonlySet<number>>();
let isUsed = false;

const digitsOf = (number: string): string =>
  number
    .replace(/e.*|[-.]/gi, "")
    .replace(/^0+/, "")
    .replace(/(?<!0)0+$/, "");

const isInDecimal = (code: number): boolean => isDigit(code) || code === Byte.Dot;

/** Whether these digits are an ordinary float, such as 0.10000000000000001. Replies hold thousands, so it is cheap. */
function isFloat(text: string, start: number, end: number): boolean {
  let point = start;
  while (point < end && text.charCodeAt(point) !== Byte.Dot) point++;
  let first = start;
  while (first === point || text.charCodeAt(first) === Byte.Zero) first++;
  return point - start <= MOST_WHOLE && end - first - Number(first < point) <= PRINTED;
}

/** Takes a JSON number. False for an integer, which keeps its digits, and for a double that is printed in full. */
export function isRounded(token: string): boolean {
  const [, mantissa = "", exponent] = /^-?([\d.]+)(e)?/i.exec(token) ?? [];
  if (!(exponent || mantissa.includes(".")) || isFloat(mantissa, 0, mantissa.length)) return false;
  const number = Math.abs(Number(token));
  const digits = digitsOf(mantissa);
  if (digits === digitsOf(String(number))) return false;
  const mayBeDouble = digits.length <= 100 && (exponent || number < 10 ** MOST_WHOLE);
  return !(mayBeDouble && digits === digitsOf(number.toPrecision(digits.length)));
}

/** The sizes of the numbers that parsing would round. Each such number holds one of the characters that this samples. */
export function roundedInText(json: string): Set<number> | undefined {
  let sizes: Set<number> | undefined;
  for (let at = LONG - 1; at < json.length; at += LONG) {
    if (!isInDecimal(json.charCodeAt(at))) continue;
    let start = at;
    while (start > 0 && isInDecimal(json.charCodeAt(start - 1))) start--;
    while (at < json.length && isInDecimal(json.charCodeAt(at))) at++;
    if (at - start < LONG || isFloat(json, start, at)) continue;
    NUMBER.lastIndex = start;
    const [token = ""] = NUMBER.exec(json) ?? [];
    if (isRounded(token)) sizes = (sizes ?? new Set()).add(Number(token));
  }
  return sizes;
}

/** Each list and object in the data, once. */
function* holdersIn(data: unknown): Generator<[holder: object, members: unknown[]]> {
  const [waiting, seen] = [[data], new Set<unknown>()];
  while (waiting.length > 0) {
    const holder = waiting.pop();
    if (!isHolder(holder) || ArrayBuffer.isView(holder) || seen.has(holder)) continue;
    const members = Array.isArray(holder) ? holder : Object.values(holder);
    const before = waiting.length;
    for (const member of members) if (isHolder(member)) waiting.push(member);
    // A handler's data may be circular, but not through a holder of plain values.
    if (waiting.length > before) seen.add(holder);
    yield [holder, members];
  }
}

/** Takes data and the JSON that it was parsed from. */
export function markRounded<Data>(data: Data, json: string): Data {
  const sizes = roundedInText(json);
  if (!sizes) return data;
  isUsed = true;
  for (const [holder, members] of holdersIn(data))
    if (members.some((member) => typeof member === "number" && sizes.has(Math.abs(member))))
      MARKS.set(holder, sizes);
  return data;
}

/** False until the process has met one, which spares most servers every search for them. */
export const mayHaveRounded = (): boolean => isUsed;

/** Whether one stood directly inside this list or object. */
export const hasRounded = (holder: object): boolean => isUsed && MARKS.has(holder);

/** The sizes of the rounded numbers in data. */
export function roundedIn(data: unknown): Set<number> {
  const found = new Set<number>();
  for (const [holder, members] of holdersIn(data)) {
    const sizes = MARKS.get(holder);
    for (const member of sizes ? members : [])
      if (typeof member === "number" && sizes?.has(Math.abs(member))) found.add(Math.abs(member));
  }
  return found;
}
