import { exactAt, isHolder, LongInteger } from "../../support/long-integers.js";
import { isAbsent } from "../../support/values.js";
import {
  type Encoder,
  misplaced,
  type Piece,
  refuseData,
  type Slot,
  staysText,
  textAfter,
  unicodeEscape,
} from "./encoder.js";

const MARK = /"""|'''|["'#\n\\]/g;
const DATE = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?)?$/;
const CONTROL = /[^\t\x20-\x7e\x80-\u{10ffff}]/gu;

const escaped = (text: string): string =>
  JSON.stringify(text.toWellFormed()).slice(1, -1).replaceAll("\x7f", unicodeEscape);

function inline(value: unknown, slot: Slot): string {
  if (isAbsent(value))
    throw misplaced(slot, "in TOML, which has no null", "Give it a value, or put its line in {{#if}}.");
  if (value instanceof LongInteger) return String(value);
  if (Array.isArray(value)) return `[${value.map((_, index) => inline(exactAt(value, index), slot))}]`;
  if (!isHolder(value)) return typeof value === "string" ? `"${escaped(value)}"` : String(value);
  return `{${Object.keys(value).map((key) => `"${escaped(key)}"=${inline(exactAt(value, key), slot)}`)}}`;
}

/** `line` is the author's text since the last line break. */
function bare(slot: Slot, line: string, after: string, depth: number): string {
  const { text } = slot;
  if (slot.origin === "author" || slot.origin === "json") return text;
  const isKey = /^\s*[=.]/.test(after) || (depth === 0 && !line.includes("="));
  const isGlued = /[\w-]/.test(line.slice(-1) + after.slice(0, 1));
  if (isKey && (/^[\w-]+$/.test(text) || (text === "" && line === "" && /^\r?\n/.test(after)))) return text;
  if (DATE.test(text) || (isGlued && /^\d*$/.test(text))) return text;
  if (isGlued)
    throw misplaced(slot, "as a part of a TOML key or value outside quotes", "Put quotes around all of it.");
  if (isKey && line.trim() === "" && /^\s*(\n|$)/.test(after))
    throw misplaced(slot, "as a line of TOML", 'Put it after "key = ", and repeat lines with {{#each}}.');
  return isKey || staysText(slot) ? `"${escaped(text)}"` : inline(slot.value, slot);
}

function enclosed(slot: Slot, closer: string, after: string): string {
  const { text } = slot;
  if (closer === "\n") return text.replace(CONTROL, " ");
  if (closer === '"') return escaped(text);
  // A line break right after the opening quotes is dropped, and one quote alone does not close three.
  if (closer === '"""')
    return escaped(text).replace(/\\(\\|(?<!^\\)n|(?<!^\\|"\\)"(?!\\"|$))/g, (found, mark) =>
      mark === "n" ? "\n" : mark === '"' ? mark : found,
    );
  const closes = closer === "'" ? /'/ : after.startsWith("'''") ? /''|^['\n]/ : /''|^['\n]|'$/;
  if (!closes.test(text) && (closer === "'" ? text : text.replaceAll("\n", "")).search(CONTROL) === -1)
    return text;
  throw misplaced(
    slot,
    "between single quotes in TOML, which have no escapes",
    "Use double quotes in the manifest.",
  );
}

function text(pieces: readonly Piece[]): string {
  let [closer, line, depth, escapeEnd] = ["", "", 0, -1];
  const pass = (piece: string): void => {
    let start = 0;
    escapeEnd = -1;
    const passBare = (end?: number): void => {
      const between = piece.slice(start, end);
      line += between;
      depth += line.includes("=") || depth > 0 ? between.split("[").length - between.split("]").length : 0;
    };
    for (const { 0: mark, index } of piece.matchAll(MARK)) {
      if (index < escapeEnd) continue;
      if (closer === "") {
        passBare(index);
        closer = mark === "#" ? "\n" : /["']/.test(mark) ? mark : "";
      } else if (mark === "\\" && closer.startsWith('"')) escapeEnd = index + 2;
      else if (mark.startsWith(closer)) closer = "";
      if (mark === "\n" && closer === "") line = "";
      start = index + mark.length;
    }
    if (closer === "") passBare();
    escapeEnd -= piece.length;
  };
  const written = pieces.map((piece, index) => {
    if (typeof piece === "string") {
      pass(piece);
      return piece;
    }
    if (escapeEnd > 0)
      throw misplaced(piece, "after a backslash in TOML", "Double the backslash in the manifest.");
    const after = textAfter(pieces, index);
    return closer === "" ? bare(piece, line, after, depth) : enclosed(piece, closer, after);
  });
  return written.join("");
}

export const toml: Encoder = { text, data: refuseData("TOML") };
