import { normalizeEscapes, normalizeUri } from "./normalize.js";
import type { PathVariable, UriTemplate } from "./template.js";
import { joinedValue, mappingOf, type UriValue } from "./value.js";

/** For each place in a URI: 0 when the remaining pieces do not fit from there, or else 1 plus the most values that they get. */
type Fits = Uint16Array<ArrayBuffer>;

function accepts({ reserved, explode, separator }: PathVariable, character: string): boolean {
  if (reserved || (explode && separator.includes(character))) return true;
  return !"/?#".includes(character) && !(character === ";" && separator.startsWith(";"));
}

/** What an empty value leaves in a URI. `{;a}` drops its equals sign. */
const emptyForms = ({ prefix }: PathVariable): string[] =>
  prefix === "" ? [] : [prefix, prefix.replace(/=$/, "")];

/**
 * Of the ways to read a URI it takes the one that gives the most variables a value, and then the longest
 * earlier ones. One pass from the right scores each place, so no URI can cause backtracking.
 */
export function matchPath(
  path: UriTemplate["path"],
  text: string,
  mayBeEmpty: boolean,
): [name: string, value: UriValue][] | undefined {
  const [first] = path;
  const head = typeof first === "string" ? normalizeUri(first) : "";
  if (!text.startsWith(head)) return undefined;
  const pieces = path.map((piece, index) =>
    typeof piece === "string" ? (index === 0 ? head : normalizeEscapes(piece)) : piece,
  );
  let rest: Fits = new Uint16Array(text.length + 1).fill(1, text.length);
  const restFits = pieces.map(() => rest);
  for (let index = pieces.length - 1; index >= 0; index--) {
    restFits[index] = rest;
    rest = fitsOf(pieces[index] ?? "", text, rest, mayBeEmpty);
  }
  if (!rest[0]) return undefined;

  const found: [string, UriValue][] = [];
  let at = 0;
  for (const [index, piece] of pieces.entries()) {
    if (typeof piece === "string") {
      at += piece.length;
      continue;
    }
    const after = restFits[index] ?? rest;
    const start = at + piece.prefix.length;
    const end = text.startsWith(piece.prefix, at) ? valueEnd(piece, text, start, after) : undefined;
    const empty = mayBeEmpty ? emptyAt(piece, text, at, after) : undefined;
    if (end === undefined && empty === undefined) continue;
    found.push([piece.name, readValue(piece, end === undefined ? "" : text.slice(start, end))]);
    at = end ?? empty ?? at;
  }
  return found;
}

function readValue(piece: PathVariable, raw: string): UriValue {
  if (!piece.explode) return joinedValue(piece, raw);
  const items = raw.split(piece.separator);
  return piece.shape === "mapping" ? mappingOf(items.filter(Boolean)) : items.map(decodeURIComponent);
}

function fitsOf(piece: string | PathVariable, text: string, rest: Fits, mayBeEmpty: boolean): Fits {
  const fits = new Uint16Array(text.length + 1);
  if (typeof piece === "string") {
    for (let at = 0; at < text.length; at++)
      if (rest[at + piece.length] && text.startsWith(piece, at)) fits[at] = rest[at + piece.length] ?? 0;
    return fits;
  }
  const afterValue = new Uint16Array(text.length + 1);
  for (let at = text.length; at >= 0; at--) {
    if (at < text.length && accepts(piece, text.charAt(at)))
      afterValue[at] = Math.max(rest[at + 1] ?? 0, afterValue[at + 1] ?? 0);
    const valued = text.startsWith(piece.prefix, at) ? afterValue[at + piece.prefix.length] : 0;
    const empty = mayBeEmpty ? emptyAt(piece, text, at, rest) : undefined;
    if (valued) fits[at] = valued + 1;
    else if (empty !== undefined) fits[at] = rest[empty] ?? 0;
    else if (piece.optional) fits[at] = rest[at] ?? 0;
  }
  return fits;
}

/** Where an empty value that starts here would end. */
function emptyAt(piece: PathVariable, text: string, at: number, rest: Fits): number | undefined {
  if (text.charAt(at) !== piece.prefix.charAt(0)) return undefined;
  const form = emptyForms(piece).find((written) => text.startsWith(written, at) && rest[at + written.length]);
  return form === undefined ? undefined : at + form.length;
}

function valueEnd(piece: PathVariable, text: string, start: number, rest: Fits): number | undefined {
  let best: number | undefined;
  let score = 1;
  for (let end = start + 1; end <= text.length && accepts(piece, text.charAt(end - 1)); end++) {
    const fit = rest[end] ?? 0;
    if (fit < score) continue;
    best = end;
    score = fit;
  }
  return best;
}
