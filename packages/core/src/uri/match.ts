import type { PathVariable, UriTemplate } from "./template.js";

export type UriValues = Record<string, string | string[]>;

/**
 * The variables of a URI, percent-decoded once, or undefined when it does not fit.
 * Query keys that the template lacks are returned too, so that they can be refused by name.
 */
export function matchUri(template: UriTemplate, uri: string): UriValues | undefined {
  const mark = template.query.length > 0 ? uri.indexOf("?") : -1;
  try {
    const path = matchPath(template.path, mark === -1 ? uri : uri.slice(0, mark));
    const query = path && matchQuery(template, mark === -1 ? "" : uri.slice(mark + 1));
    return query && Object.fromEntries([...query, ...path]);
  } catch (error) {
    if (error instanceof URIError) return undefined;
    throw error;
  }
}

type Found = [name: string, value: string | string[]][];

function matchQuery({ query }: UriTemplate, text: string): Found | undefined {
  const given = new Map<string, string[]>();
  for (const pair of text.split("&").filter(Boolean)) {
    const [key = "", ...value] = pair.split("=").map(decodeURIComponent);
    const values = given.get(key) ?? [];
    values.push(value.join("="));
    given.set(key, values);
  }
  const found: Found = [];
  for (const { key, value: wanted } of query) {
    const values = given.get(decodeURIComponent(key));
    given.delete(decodeURIComponent(key));
    if (typeof wanted === "string") {
      if (values?.join() !== decodeURIComponent(wanted)) return undefined;
    } else if (values) {
      found.push([wanted.name, wanted.explode || values.length > 1 ? values : values.join()]);
    } else if (!wanted.optional) {
      return undefined;
    }
  }
  return [...given, ...found];
}

function accepts({ reserved, explode, separator }: PathVariable, character: string): boolean {
  if (reserved || (explode && separator.includes(character))) return true;
  return !"/?#".includes(character) && !(character === ";" && separator.startsWith(";"));
}

/** One pass from the right marks where each piece may start, so no URI can cause backtracking. */
function matchPath(pieces: UriTemplate["path"], text: string): Found | undefined {
  const [first] = pieces;
  if (typeof first === "string" && !text.startsWith(first)) return undefined;
  let rest = new Uint8Array(text.length + 1).fill(1, text.length);
  const restFits = pieces.map(() => rest);
  for (let index = pieces.length - 1; index >= 0; index--) {
    restFits[index] = rest;
    rest = startsOf(pieces[index] ?? "", text, rest);
  }
  if (!rest[0]) return undefined;

  const found: Found = [];
  let at = 0;
  for (const [index, piece] of pieces.entries()) {
    if (typeof piece === "string") {
      at += piece.length;
      continue;
    }
    const start = at + piece.prefix.length;
    const end = text.startsWith(piece.prefix, at)
      ? valueEnd(piece, pieces[index + 1], text, start, restFits[index])
      : -1;
    if (end === -1) continue;
    const raw = text.slice(start, end);
    found.push([
      piece.name,
      piece.explode ? raw.split(piece.separator).map(decodeURIComponent) : decodeURIComponent(raw),
    ]);
    at = end;
  }
  return found;
}

function startsOf(piece: string | PathVariable, text: string, rest: Uint8Array): Uint8Array<ArrayBuffer> {
  const starts = new Uint8Array(text.length + 1);
  if (typeof piece === "string") {
    for (let at = 0; at < text.length; at++)
      if (rest[at + piece.length] && text.startsWith(piece, at)) starts[at] = 1;
    return starts;
  }
  const valueFits = new Uint8Array(text.length + 1);
  for (let at = text.length; at >= 0; at--) {
    if (at < text.length && accepts(piece, text.charAt(at)) && (rest[at + 1] || valueFits[at + 1]))
      valueFits[at] = 1;
    const present = valueFits[at + piece.prefix.length] && text.startsWith(piece.prefix, at);
    if (present || (piece.optional && rest[at])) starts[at] = 1;
  }
  return starts;
}

/** The longest value that lets the rest match, preferring one that leaves something for an optional next variable. */
function valueEnd(
  piece: PathVariable,
  next: string | PathVariable | undefined,
  text: string,
  start: number,
  rest?: Uint8Array,
): number {
  let [longest, beforeNext] = [-1, -1];
  for (let end = start + 1; end <= text.length && accepts(piece, text.charAt(end - 1)); end++) {
    if (!rest?.[end]) continue;
    longest = end;
    if (typeof next === "object" && next.optional && text.startsWith(next.prefix, end)) beforeNext = end;
  }
  return beforeNext === -1 ? longest : beforeNext;
}
