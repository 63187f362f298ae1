import { fits, requireRoom, SMALL_TEXT } from "./heap.js";
import { parsedSizeOf } from "./json-size.js";
import { lineAt } from "./lines.js";
import { markRounded } from "./long-decimals.js";
import { longDigitsIn, markInteger, quoteUnsafeIntegers } from "./long-integers.js";
import { own } from "./values.js";

/** No text makes `parsedSizeOf` give more. While the heap has room for this, the estimate is spared. */
const MOST_BYTES_PER_CHARACTER = 320;
const LONG_DIGITS = 16;
const BEFORE_NUMBER = /^$|[\s:,[]/;

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;

/** Whether 16 digits stand where a number may. Any such run holds one of the characters that this samples. */
function mayHoldLongNumber(text: string): boolean {
  for (let at = LONG_DIGITS - 1; at < text.length; at += LONG_DIGITS) {
    if (!isDigit(text.charCodeAt(at))) continue;
    let start = at;
    while (start > 0 && isDigit(text.charCodeAt(start - 1))) start--;
    while (at < text.length && isDigit(text.charCodeAt(at))) at++;
    if (at - start < LONG_DIGITS) continue;
    if (BEFORE_NUMBER.test(text.charAt(start - (text[start - 1] === "-" ? 2 : 1)))) return true;
  }
  return false;
}

/** JSON.parse, except that it throws NoRoom instead of filling the heap. `subject` starts that message. */
export function parseWithinHeap(text: string, subject = "The JSON"): unknown {
  if (text.length >= SMALL_TEXT && !fits(text.length * MOST_BYTES_PER_CHARACTER))
    requireRoom(parsedSizeOf(text), subject);
  return JSON.parse(text);
}

/**
 * JSON.parse, except that an integer beyond 2^53 becomes marked digits instead of being rounded, and a
 * decimal that is rounded is marked. With a `subject`, it too may throw NoRoom.
 */
export function parseJson(text: string, subject?: string): unknown {
  // Parsing first proves the text valid, which the scan below relies on.
  const value: unknown = subject === undefined ? JSON.parse(text) : parseWithinHeap(text, subject);
  if (!mayHoldLongNumber(text)) return markRounded(value, text);
  const exact: unknown = JSON.parse(quoteUnsafeIntegers(text));
  for (const { holder, key, twin } of longDigitsIn(exact, value))
    if (typeof own(twin, key) === "number") markInteger(holder, key);
  return markRounded(exact, text);
}

/** A sentence, and a space, that say where JSON.parse failed and why, as far as that is known. Quotes no data. */
export function jsonFault(text: string, error: unknown): string {
  if (text.trimStart().startsWith("```")) return "It is inside a Markdown fence. ";
  if (!/^\s*[[{/]/.test(text)) return "";
  let inString = false;
  for (const { 0: found, index } of text.matchAll(/\\.|"|\/[/*]|NaN|Infinity|,\s*[\]}]/g)) {
    if (found === '"') inString = !inString;
    if (inString || /^["\\]/.test(found)) continue;
    const what = found[0] === "/" ? "a comment" : found[0] === "," ? "a trailing comma" : found;
    return `Line ${lineAt(text, index)} has ${what}, which JSON does not allow. `;
  }
  const position = /at position (\d+)/.exec(String(error))?.[1];
  return position ? `The fault is on line ${lineAt(text, Number(position))}. ` : "";
}

/** JSON with sorted keys, so that equal values give equal text. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value, (_key, member: unknown) =>
    typeof member === "object" && member !== null && !Array.isArray(member)
      ? Object.fromEntries(Object.entries(member).sort(([a], [b]) => (a < b ? -1 : 1)))
      : member,
  );
}
