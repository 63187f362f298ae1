import { extentOf, MOST_LEVELS } from "../json-schema/extent.js";
import { Failure } from "../support/failure.js";
import { requireRoom } from "../support/heap.js";
import { parseJson } from "../support/json.js";
import { parsedSizeOf } from "../support/json-size.js";
import { lineAt } from "../support/lines.js";
import { markRounded } from "../support/long-decimals.js";
import { isUnsafeInteger, LongInteger, settle } from "../support/long-integers.js";

/** An item's place in the list, and in the copy that is made when the list grows. */
const ITEM_BYTES = 32;
const LINE = /\S[^\r\n]*/g;

/** One item for each line that is not blank. */
export function parseNdjson(text: string, label: string): unknown[] {
  let size = parsedSizeOf(text);
  for (const _ of text.matchAll(LINE)) size += ITEM_BYTES;
  requireRoom(size, label);
  const items: unknown[] = [];
  for (const { 0: line, index } of text.matchAll(LINE)) {
    try {
      items.push(isUnsafeInteger(line.trimEnd()) ? new LongInteger(line.trimEnd()) : parseJson(line));
    } catch {
      // The parser's message quotes a few characters, which could be part of a secret.
      throw new Failure(
        `${label} cannot be read as NDJSON: line ${lineAt(text, index)} is not one JSON value. For one value over several lines, set "as: json"; to read it as it is, "as: text".`,
      );
    }
    if (line.length > 2 * MOST_LEVELS && extentOf(items.at(-1)).levels > MOST_LEVELS)
      throw new Failure(`${label} nests deeper than ${MOST_LEVELS} levels in line ${lineAt(text, index)}.`);
  }
  return settle(items.some((item) => typeof item === "number") ? markRounded(items, text) : items);
}
