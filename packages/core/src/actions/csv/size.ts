// What a table would take on the heap, as records and then as rows.
import { SMALL_TEXT } from "../../support/heap.js";
import type { Layout } from "./layout.js";

const ROW_BYTES = 220;
const CELL_BYTES = 36;
/** An object with this many members is a hash table, and so is one with numbers for names. */
const WIDE = 128;
const WIDE_CELL_BYTES = 110;
const COLUMN_BYTES = 200;

export function tableSizeOf(text: string, { delimiter, header }: Layout): number {
  if (text.length < SMALL_TEXT) return 0;
  const mark = delimiter.charCodeAt(0);
  let [rows, cells, width, widest, isBlank] = [1, 0, 1, 1, true];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code !== 10 && code !== 13) {
      isBlank = false;
      if (code === mark) widest = Math.max(widest, ++width);
    } else if (!isBlank) {
      rows++;
      cells += width;
      width = 1;
      isBlank = true;
    }
  }
  const names = header.split(delimiter);
  const isSparse = names.length >= WIDE || names.some((name) => /^\s*"?\d+"?\s*$/.test(name));
  const cellBytes = isSparse ? WIDE_CELL_BYTES : CELL_BYTES;
  return text.length + rows * ROW_BYTES + (cells + width) * cellBytes + widest * COLUMN_BYTES;
}
