import { NoRoom } from "../../support/heap.js";
import { parseJson } from "../../support/json.js";

/** A JSON column's data, or its text where that is no JSON. Throws when the data would not fit in memory. */
export function jsonCell(text: string): unknown {
  try {
    return parseJson(text, "A JSON value in the result");
  } catch (error) {
    if (error instanceof NoRoom) throw error;
    return text;
  }
}
