import { CsvError, parse } from "csv-parse/sync";
import { Failure } from "../../support/failure.js";
import { requireRoom } from "../../support/heap.js";
import { lineAt } from "../../support/lines.js";
import type { Fields } from "../../support/values.js";
import { plural } from "../../support/words.js";
import { doubtsOnRows } from "./doubts.js";
import { type Layout, layoutOf } from "./layout.js";
import { tableSizeOf } from "./size.js";
import { tidy } from "./tidy.js";

/** An error or login page would otherwise pass for a header with no rows. */
const OTHER_FORMAT = /^\s*(<!doctype|<html|<\?xml|\{\s*"|\[\s*\{)/i;
/** Every row repeats the names, so a small file could make a result that no string can hold. */
const MOST_NAME_CHARACTERS = 2 ** 28;

/** A name that comes again gets its column's number, so that no value is lost. */
function distinct(header: readonly string[]): string[] {
  const names = new Set<string>();
  for (const [index, written] of header.entries()) {
    let name = written.trim();
    while (names.has(name)) name += `_${index + 1}`;
    names.add(name);
  }
  return [...names];
}

/** No line is quoted, here or in a refusal, since a part of one could be a part of a secret. */
function remarksOn({ hasPreamble, doubt }: Layout, headerLine: number, comments: number): string[] {
  return [
    hasPreamble && `has its header on line ${headerLine}; the title or comments above it were skipped`,
    doubt === "title" && `was read with line ${headerLine} as its header, which may be a title or a comment`,
    doubt === "values" && `was read with line ${headerLine} as its header, which looks like a row of values`,
    comments > 0 && `has ${plural(comments, "comment line")} among its rows, which the result leaves out`,
  ].filter((remark) => remark !== false);
}

/** Rows by the names in the header. Values stay text, since `007` and `1.10` may not be numbers. */
export function parseCsv(text: string, label: string): { rows: Fields[]; notices: string[] } {
  const refusal = (reason: string): Failure =>
    new Failure(`${label} cannot be read as CSV: ${reason}. To read it as it is, set "as: text".`);
  if (OTHER_FORMAT.test(text)) throw refusal("it starts like HTML, XML or JSON");
  if (/^\s*```/.test(text)) throw refusal("it is inside a Markdown fence");
  const layout = layoutOf(text);
  requireRoom(tableSizeOf(text, layout), label);
  const headerLine = lineAt(text, layout.start);
  const table = tidy(text.slice(layout.start), layout);
  if (table.misquotedAt !== undefined) {
    throw refusal(
      `a quote is not closed on line ${lineAt(text, layout.start + table.misquotedAt)}, or one inside the value is not doubled`,
    );
  }
  let records: string[][];
  try {
    records = parse(table.text, {
      delimiter: layout.delimiter,
      record_delimiter: ["\r\n", "\n", "\r"],
      relax_quotes: true,
      skip_empty_lines: true,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (error.code !== "CSV_RECORD_INCONSISTENT_FIELDS_LENGTH") throw refusal("a quote is not closed");
    const mayBeTitle = layout.doubt === "title" || Number(error.records) <= 3;
    const advice = mayBeTitle ? ". If that is a title or a comment above the real header, remove it" : "";
    throw refusal(
      `line ${Number(error.lines) + headerLine - 1} does not have as many values as the header on line ${headerLine}${advice}`,
    );
  }
  const header = records.shift() ?? [];
  // A delimiter at the end of every line makes no column.
  while (
    header.length > 1 &&
    header.at(-1) === "" &&
    records.every((values) => values[header.length - 1] === "")
  )
    header.pop();
  const names = distinct(header);
  if (names.join().length * records.length > MOST_NAME_CHARACTERS)
    throw refusal("its first line is too long to name so many rows");
  requireRoom(names.join().length * records.length * 2, label);
  return {
    rows: records.map((values) => Object.fromEntries(names.map((name, index) => [name, values[index]]))),
    notices: [...remarksOn(layout, headerLine, table.comments), ...doubtsOnRows(records)].map(
      (remark) => `${label} ${remark}. To see all of it, set "as: text".`,
    ),
  };
}
