import { CsvError, parse } from "csv-parse/sync";
import { Failure } from "../support/failure.js";
import type { Fields } from "../support/values.js";

const DELIMITERS = [",", ";", "\t"];
/** An error or login page would otherwise pass for a header with no rows. */
const OTHER_FORMAT = /^\s*(<!doctype|<html|<\?xml|\{\s*"|\[\s*\{)/i;
/** Every row repeats the names, so a small file could make a result that no string can hold. */
const MOST_NAME_CHARACTERS = 2 ** 28;

/** The one that the first line has most of, outside quotes. */
function delimiterOf(text: string): string {
  const counts = DELIMITERS.map(() => 0);
  let quoted = false;
  for (const character of text.replace(/^[\r\n]+/, "")) {
    if (character === '"') quoted = !quoted;
    if (quoted) continue;
    if (character === "\n" || character === "\r") break;
    const index = DELIMITERS.indexOf(character);
    if (index !== -1) counts[index] = (counts[index] ?? 0) + 1;
  }
  return DELIMITERS[counts.indexOf(Math.max(...counts))] ?? ",";
}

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

/** Rows by the names in the first line. Values stay text, since `007` and `1.10` may not be numbers. */
export function parseCsv(text: string, label: string): Fields[] {
  const refusal = (reason: string): Failure =>
    new Failure(`${label} cannot be read as CSV: ${reason}. To read it as it is, set "as: text".`);
  if (OTHER_FORMAT.test(text)) throw refusal("it starts like HTML, XML or JSON");
  let records: string[][];
  try {
    records = parse(text, {
      delimiter: delimiterOf(text),
      record_delimiter: ["\r\n", "\n", "\r"],
      relax_quotes: true,
      skip_empty_lines: true,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // The parser's message may quote a value, which could be a secret.
    throw refusal(
      error.code === "CSV_RECORD_INCONSISTENT_FIELDS_LENGTH"
        ? `line ${error.lines} does not have as many values as the first`
        : "a quote is not closed",
    );
  }
  const names = distinct(records.shift() ?? []);
  if (names.join().length * records.length > MOST_NAME_CHARACTERS)
    throw refusal("its first line is too long to name so many rows");
  return records.map((values) => Object.fromEntries(names.map((name, index) => [name, values[index]])));
}
