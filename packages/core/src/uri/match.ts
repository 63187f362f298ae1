import { matchPath } from "./match-path.js";
import { normalizeUri } from "./normalize.js";
import type { QueryEntry, UriTemplate } from "./template.js";
import { joinedValue, mappingOf, splitPair, type UriValue } from "./value.js";

export type UriValues = Record<string, UriValue>;

/**
 * The variables of a URI, percent-decoded once, or undefined when it does not fit.
 * Query keys that the template lacks are returned too, so that they can be refused by name.
 * With `mayBeEmpty`, a prefix with nothing after it, as in `/` or `;name`, is an empty value.
 */
export function matchUri(template: UriTemplate, written: string, mayBeEmpty = false): UriValues | undefined {
  const uri = normalizeUri(written);
  const mark = queryStart(template.query, uri);
  try {
    const path = matchPath(template.path, mark === -1 ? uri : uri.slice(0, mark), mayBeEmpty);
    const query = path && matchQuery(template.query, mark === -1 ? "" : uri.slice(mark + 1));
    return query && Object.fromEntries([...query, ...path]);
  } catch (error) {
    if (error instanceof URIError) return undefined;
    throw error;
  }
}

/** `{&a}` writes its `&` even when nothing before it has opened the query. */
function queryStart(query: readonly QueryEntry[], uri: string): number {
  if (query.length === 0) return -1;
  if (uri.includes("?")) return uri.indexOf("?");
  const starts = query.map(({ key, mark }) => (mark === "&" ? uri.indexOf(`&${key}=`) : -1));
  return starts.some((start) => start !== -1) ? Math.min(...starts.filter((start) => start !== -1)) : -1;
}

function matchQuery(query: readonly QueryEntry[], text: string): [string, UriValue][] | undefined {
  const joined = query.reduce(
    (rest, { key, mark }) => (mark === "?" ? rest.replaceAll(`?${key}=`, `&${key}=`) : rest),
    text,
  );
  const given = new Map<string, string[]>();
  for (const pair of joined.split("&").filter(Boolean)) {
    const key = decodeURIComponent(splitPair(pair)[0]);
    const pairs = given.get(key) ?? [];
    pairs.push(pair);
    given.set(key, pairs);
  }
  const rawValues = (pairs: string[]): string[] => pairs.map((pair) => splitPair(pair)[1]);
  const found: [string, UriValue][] = [];
  let takesTheRest: string | undefined;
  for (const { key, value: wanted } of query) {
    if (typeof wanted === "object" && wanted.explode && wanted.shape === "mapping") {
      takesTheRest ??= wanted.name;
      continue;
    }
    const raw = rawValues(given.get(decodeURIComponent(key)) ?? []);
    const values = raw.map(decodeURIComponent);
    given.delete(decodeURIComponent(key));
    if (typeof wanted === "string") {
      if (raw.length === 0 || values.join() !== decodeURIComponent(wanted)) return undefined;
    } else if (raw.length > 0) {
      found.push([wanted.name, wanted.explode || raw.length > 1 ? values : joinedValue(wanted, raw.join())]);
    } else if (!wanted.optional) {
      return undefined;
    }
  }
  const others = [...given].map(([key, pairs]): [string, UriValue] => [
    key,
    rawValues(pairs).map(decodeURIComponent),
  ]);
  // A mapping holds each key once, so a repeated one stays apart, and is refused.
  const isWhole = [...given.values()].every((pairs) => pairs.length === 1);
  return takesTheRest !== undefined && given.size > 0 && isWhole
    ? [[takesTheRest, mappingOf([...given.values()].flat())], ...found]
    : [...others, ...found];
}
