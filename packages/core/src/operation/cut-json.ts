// Shortens JSON as text, so that it stays valid and all that is kept stays as it was written.
import { isJson } from "../support/is-json.js";
import type { Path } from "../support/values.js";

const DEEPEST = 16;
/** An object with more large members than this is a dictionary, and loses members as a list loses items. */
const MOST_SHORTENED = 8;
const ELLIPSIS = '…"';

/** One place where something was left out. */
export interface Cut {
  path: Path;
  unit: "item" | "key" | "character";
  kept: number;
  all: number;
}

export interface CutJson {
  text: string;
  cuts: Cut[];
}

interface Span {
  start: number;
  end: number;
}

/** An item, or a key with its value. */
interface Member extends Span {
  /** As written, with its quotes. */
  key?: string;
}

const sizeOf = ({ start, end }: Span): number => end - start;

function endOfString(json: string, start: number): number {
  let at = start + 1;
  while (json[at] !== '"') at += json[at] === "\\" ? 2 : 1;
  return at + 1;
}

/** Where each value directly inside a list or an object stands. */
function* membersOf(json: string, holder: Span): Generator<Member> {
  let [depth, start, end] = [0, -1, -1];
  let key: string | undefined;
  for (let at = holder.start + 1; at < holder.end; at++) {
    const mark = json.charAt(at);
    if (mark <= " ") continue;
    if (depth === 0 && (mark === "," || mark === ":" || at === holder.end - 1)) {
      if (mark === ":") key = json.slice(start, end);
      else if (start !== -1) yield { start, end, key };
      start = -1;
      continue;
    }
    if (start === -1) start = at;
    if (mark === '"') at = endOfString(json, at) - 1;
    else if (mark === "[" || mark === "{") depth++;
    else if (mark === "]" || mark === "}") depth--;
    end = at + 1;
  }
}

function shorten(json: string, span: Span, room: number, path: Path): CutJson | undefined {
  if (sizeOf(span) <= room) return { text: json.slice(span.start, span.end), cuts: [] };
  if (path.length > DEEPEST || room < 2) return undefined;
  const opening = json[span.start];
  if (opening === '"') return shortenText(json.slice(span.start, span.end), room, path);
  if (opening === "[") return keepFirst(json, span, room, path);
  if (opening === "{") return shareRoom(json, span, room, path) ?? keepFirst(json, span, room, path);
  return undefined;
}

function shortenText(quoted: string, room: number, path: Path): CutJson | undefined {
  const last = room - ELLIPSIS.length;
  if (last < 1) return undefined;
  const character = /\\ud[89ab]..\\u....|\\u....|\\.|./isuy;
  let end = 1;
  for (character.lastIndex = 1; character.test(quoted) && character.lastIndex <= last; )
    end = character.lastIndex;
  const start = quoted.slice(0, end);
  const [kept, all] = [JSON.parse(`${start}"`).length, JSON.parse(quoted).length];
  return { text: start + ELLIPSIS, cuts: [{ path, unit: "character", kept, all }] };
}

/** Whole members from the start. A first one that is too large alone is shortened in its turn. */
function keepFirst(json: string, span: Span, room: number, path: Path): CutJson {
  const closing = json.charAt(span.end - 1);
  const unit = closing === "]" ? "item" : "key";
  let [kept, all, end] = [0, 0, span.start + 1];
  let first: Member | undefined;
  for (const member of membersOf(json, span)) {
    first ??= member;
    all++;
    if (member.end - span.start < room) [kept, end] = [all, member.end];
  }
  const cutAfter = (count: number): Cut[] => (count < all ? [{ path, unit, kept: count, all }] : []);
  if (first && kept === 0 && unit === "item") {
    const part = shorten(json, first, room - 2, [...path, 0]);
    if (part) return { text: `[${part.text}]`, cuts: [...cutAfter(1), ...part.cuts] };
  }
  return { text: json.slice(span.start, end) + closing, cuts: cutAfter(kept) };
}

/** Keeps every key of an object: small members stay whole, and the large ones share what is left. */
function shareRoom(json: string, span: Span, room: number, path: Path): CutJson | undefined {
  const members: Member[] = [];
  for (const member of membersOf(json, span)) if (members.push(member) > room) return undefined;
  let left = room - members.reduce((rest, member) => rest - sizeOf(member), sizeOf(span));
  const parts = new Map<Member, CutJson>();
  for (const member of members.toSorted((a, b) => sizeOf(a) - sizeOf(b))) {
    const waiting = members.length - parts.size;
    const share = Math.floor(left / waiting);
    if (sizeOf(member) > share && waiting > MOST_SHORTENED) return undefined;
    const part = shorten(json, member, share, [...path, JSON.parse(member.key ?? '""')]);
    if (!part) return undefined;
    parts.set(member, part);
    left -= part.text.length;
  }
  let [text, at] = ["", span.start];
  for (const member of members) {
    text += json.slice(at, member.start) + parts.get(member)?.text;
    at = member.end;
  }
  text += json.slice(at, span.end);
  return left < 0 ? undefined : { text, cuts: members.flatMap((member) => parts.get(member)?.cuts ?? []) };
}

/** Valid JSON of at most `most` characters. Undefined for text that is not JSON, or is not too long for a list's sake. */
export function cutJson(text: string, most: number): CutJson | undefined {
  const json = text.trim();
  if (!/^[[{]/.test(json) || !isJson(json)) return undefined;
  const cut = shorten(json, { start: 0, end: json.length }, most, []);
  const isInList = ({ unit, path }: Cut): boolean =>
    unit === "item" || path.some((step) => typeof step === "number");
  return cut?.cuts.some(isInList) ? cut : undefined;
}
