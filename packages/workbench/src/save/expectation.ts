// What a saved test expects: whatever the call and its replay agree on.
import { isDeepStrictEqual } from "node:util";
import type { Reply } from "@mcpgen/check/test";
import type { ExpectSpec } from "@mcpgen/core/manifest";
import { isFields, own, parseJson } from "@mcpgen/core/support";

const LONGEST_TEXT = 2000;
const MOST_LINES = 5;
const SHORTEST_PART = 4;

export interface Expectation {
  expect?: ExpectSpec;
  /** Whether nothing had to be left out. */
  isWhole: boolean;
}

function dataOf({ structured, texts: [first = ""] }: Reply): unknown {
  try {
    const data = structured ?? parseJson(first);
    return typeof data === "object" && data !== null ? data : undefined;
  } catch {
    return undefined;
  }
}

/** The largest subset of both. A list counts only when every item has some part in it. */
function common(a: unknown, b: unknown): unknown {
  if (isDeepStrictEqual(a, b)) return a;
  if (Array.isArray(a) && Array.isArray(b) && a.length === b.length) {
    const items = a.map((item, index) => common(item, b[index]));
    return items.includes(undefined) ? undefined : items;
  }
  if (!isFields(a) || !isFields(b)) return undefined;
  const entries = Object.entries(a).map(([key, value]) => [key, common(value, own(b, key))]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The first lines that both hold, each up to the word where they part. */
function commonParts(a: string, b: string): string[] {
  const others = b.split("\n");
  const parts = a.split("\n").map((line, index) => {
    const [words, otherWords] = [line.split(" "), others[index]?.split(" ") ?? []];
    const parting = words.findIndex((word, at) => word !== otherWords[at]);
    return (parting === -1 ? line : words.slice(0, parting).join(" ")).trim();
  });
  const fitting = parts.filter(({ length }) => length >= SHORTEST_PART && length <= LONGEST_TEXT);
  return [...new Set(fitting)].slice(0, MOST_LINES);
}

/** Takes two replies that both failed, or both did not. */
export function expectationOf(seen: Reply, replayed: Reply): Expectation {
  const [text, again] = [seen.texts.join("\n"), replayed.texts.join("\n")];
  const parts = commonParts(text, again);
  if (seen.isError) {
    // The rest of an error may name the upstream's address, which differs from machine to machine.
    return { expect: { error: parts[0]?.split(/\S*(?::\d|\/\/)/)[0]?.trim() || true }, isWhole: true };
  }
  const data = dataOf(seen);
  const json = data && common(data, dataOf(replayed));
  if (json) return { expect: { json }, isWhole: json === data };
  if (text === again && text.length <= LONGEST_TEXT) return { expect: { text }, isWhole: true };
  return { expect: parts.length > 0 ? { contains: parts } : undefined, isWhole: false };
}
