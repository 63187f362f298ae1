import { readFile, stat } from "node:fs/promises";
import { decodeText } from "../../support/decode.js";
import { Failure } from "../../support/failure.js";
import { plural, quoteAll, shorten } from "../../support/words.js";
import { type Access, perform } from "./access.js";
import { filesMatching } from "./walk.js";

const MOST_MATCHES = 200;
const LONGEST_LINE = 300;

export interface Match {
  file: string;
  line: number;
  text: string;
}

export function search(access: Access, needle: string, pattern: string): Promise<Match[]> {
  if (needle === "" || /[\r\n]/.test(needle))
    throw new Failure("Search for one line of text, and not an empty one.");
  // An accent may be saved as one character or as two.
  const wanted = needle.normalize();
  const { notices, runtime } = access.call;
  return perform(access, "search", pattern, { search: needle, glob: pattern }, async () => {
    const matches: Match[] = [];
    const skipped: string[] = [];
    for await (const { path, real } of filesMatching(access, pattern)) {
      access.call.signal.throwIfAborted();
      const text = await searchableText(real, access.maxBytes).catch(() => undefined);
      if (text === undefined) skipped.push(path);
      if (!text?.normalize().includes(wanted)) continue;
      // Masking first keeps a caller from finding a secret by searching for ever longer prefixes.
      for (const [number, line] of linesOf(runtime.secrets.mask(text).normalize())) {
        const at = line.indexOf(wanted);
        if (at !== -1 && matches.push({ file: path, line: number, text: around(line, at) }) > MOST_MATCHES)
          break;
      }
      if (matches.length > MOST_MATCHES) {
        notices.push(`Stopped after ${MOST_MATCHES} matches; there are more. Narrow the search.`);
        break;
      }
    }
    if (skipped.length > 0) {
      const reason = "too large, unreadable, or not UTF-8 or UTF-16";
      notices.push(
        `Did not search ${plural(skipped.length, "file")} (${reason}): ${quoteAll(skipped, "and")}.`,
      );
    }
    return matches.slice(0, MOST_MATCHES);
  });
}

/** Empty for a binary file; undefined or a rejection for one that may hold text but cannot be read. */
async function searchableText(path: string, maxBytes: number): Promise<string | undefined> {
  if ((await stat(path)).size > maxBytes) return undefined;
  const bytes = await readFile(path);
  try {
    return decodeText(bytes);
  } catch {
    return bytes.includes(0) ? "" : undefined;
  }
}

/** One at a time, since a list of millions of short lines would fill the heap. */
function* linesOf(text: string): Generator<[number: number, line: string]> {
  let number = 0;
  for (const [, line = ""] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) yield [++number, line];
}

function around(line: string, at: number): string {
  const start = line.length > LONGEST_LINE ? Math.max(0, at - LONGEST_LINE / 3) : 0;
  return `${start > 0 ? "…" : ""}${shorten(line.slice(start).toWellFormed(), LONGEST_LINE)}`;
}
