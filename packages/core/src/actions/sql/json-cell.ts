import { NoRoom } from "../../support/heap.js";
import { parseJson } from "../../support/json.js";
import { isRounded } from "../../support/long-decimals.js";

/** A JSON column's data, or its text where that is no JSON. Throws when the data would not fit in memory. */
export function jsonCell(text: string): unknown {
  try {
    const value = parseJson(text, "A JSON value in the result");
    // By itself a long decimal is text, as in a column of decimals.
    return typeof value === "number" && isRounded(text.trim()) ? text.trim() : value;
  } catch (error) {
    if (error instanceof NoRoom) throw error;
    return text;
  }
}
