// DuckDB guesses how a CSV file is written, and says nothing when the guess loses rows or misreads values.
import { stat } from "node:fs/promises";
import { MEGABYTE } from "../../../../support/units.js";
import { own } from "../../../../support/values.js";
import { show } from "../../../../support/words.js";
import { doubtsAbout, type Guess } from "./csv-doubts.js";
import { dialect } from "./dialect.js";
import { escapeGlob, type RootFile } from "./folder.js";

/** Of the files that one query reads. Looking at one costs as much as a small query. */
const MOST_INSPECTED = 20;
const SAMPLE_ROWS = 2000;
const MOST_NOTES = 5;
/** The largest file that is read to its end for a note. */
const MOST_SCANNED = 100 * MEGABYTE;
/** By a column's type, the pattern of a text that it would not hold whole. */
const WIDER_VALUES = { BIGINT: "\\.\\d*[1-9]", DATE: ":" };

export interface CsvFile extends RootFile {
  /** What follows the file among the arguments of read_csv. */
  option: string;
}

type Query = (sql: string, mostRows: number) => Promise<unknown[][]>;

/** DuckDB types a column by its first 20,480 rows, and then rounds or cuts a value that needs a wider type. */
async function lateValues(file: string, size: number, { Columns }: Guess, query: Query): Promise<string[]> {
  const narrow = Columns.flatMap(({ name, type }, at) => {
    const wider = own(WIDER_VALUES, type);
    return wider
      ? { name, type, first: `min(#${at + 1}) filter (regexp_matches(#${at + 1}, '${wider}'))` }
      : [];
  });
  const fix = 'Give read_csv "sample_size = -1" or "types".';
  if (narrow.length === 0) return [];
  if (size > MOST_SCANNED)
    return [
      `the types come from the first rows, so a later fraction in a column of integers is rounded. ${fix}`,
    ];
  const scan = `read_csv(${file}, all_varchar = true, ignore_errors = true)`;
  const [found = []] = await query(`select ${narrow.map(({ first }) => first).join()} from ${scan}`, 1);
  return narrow.flatMap(({ name, type }, at) =>
    found[at]
      ? `the column ${show(name)} was read as ${type}, which changes later values such as ${show(found[at])}. ${fix}`
      : [],
  );
}

async function inspect({ path, option }: CsvFile, size: number, query: Query): Promise<string[]> {
  if (size === 0) return [];
  const file = dialect.quoteText(escapeGlob(path)) + option;
  const [[guess]] = (await query(`select guess from sniff_csv(${file}) guess`, 1)) as [[Guess]];
  const sample = await query(`from read_csv(${file}, all_varchar = true) limit ${SAMPLE_ROWS}`, SAMPLE_ROWS);
  const late = sample.length === SAMPLE_ROWS ? await lateValues(file, size, guess, query) : [];
  return [...late, ...doubtsAbout(guess, sample as (string | null)[][])];
}

/** Remembers its notes on each file until that changes. */
export class CsvNotes {
  private readonly known = new Map<string, { version: string; doubts: string[] }>();

  async on(files: readonly CsvFile[], query: Query): Promise<string[]> {
    const notes = new Set<string>();
    for (const file of files.slice(0, MOST_INSPECTED)) {
      const { path, real } = file;
      const { mtimeMs, size = 0 } = (await stat(real).catch(() => undefined)) ?? {};
      const version = `${mtimeMs} ${size}`;
      if (this.known.get(real)?.version !== version)
        this.known.set(real, { version, doubts: await inspect(file, size, query) });
      for (const doubt of this.known.get(real)?.doubts ?? []) notes.add(`In ${show(path)}, ${doubt}`);
    }
    return [...notes].slice(0, MOST_NOTES);
  }
}
