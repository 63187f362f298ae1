import { plural, show } from "../../../../support/words.js";

/** A row of DuckDB's sniff_csv. */
export interface Guess {
  Delimiter: string;
  Comment: string;
  SkipRows: number;
  HasHeader: boolean;
  Columns: { name: string; type: string }[];
  DateFormat: string | null;
  TimestampFormat: string | null;
}

type Row = readonly (string | null)[];

const UNNAMED = /^(column\d+|)$/;
const NUMBER = /^\s*[-+−(]?[$€£¥]?\s?-?\p{Nd}[\p{Nd}.,．'’\s]*[%$€£)-]?\s*$/u;
const DATE = /^\s*\d{1,4}[./ -](\d\d?|[a-z]{3,9})[./ -]\d{1,4}\b|^[a-z]{3,9} \d\d?,? \d{4}/i;
const NO_VALUE = /^\s*(n\/?a|null|none|nan|#n\/a|-+|\?)?\s*$/i;
const DAY_OR_MONTH = /^(0?\d|1[0-2])[./-](0?\d|1[0-2])[./-]/;

function* aboutLayout(
  { Columns, SkipRows, HasHeader, Comment }: Guess,
  sample: readonly Row[],
): Generator<string> {
  const names = Columns.map(({ name }) => name);
  if (SkipRows > 0)
    yield `the first ${plural(SkipRows, "line")} did not fit the rest and went unread. If that is no title, give read_csv "skip = 0", with "delim" or "null_padding = true".`;
  if (!HasHeader) yield 'no line was taken for a header. If there is one, give read_csv "header = true".';
  else if (
    Columns.every(({ type }) => type === "VARCHAR") &&
    names.slice(1).some((name) => UNNAMED.test(name))
  )
    yield `the header ${show(names[0])} may be a title. If so, give read_csv "skip" with the number of lines above the real one.`;
  const split = sample.filter(([text]) => /[,;\t|]/.test(text ?? ""));
  if (names.length === 1 && (/[,;\t|]/.test(names.join()) || split.length > sample.length / 2))
    yield 'each line was read as one column, perhaps since their lengths differ. Give read_csv "delim", with "skip" or "null_padding = true".';
  if (Comment.length === 1)
    yield `text after ${show(Comment)} was left out as a comment. To keep it, give read_csv "comment = ''".`;
  if (sample.some((row) => row.every((text) => text === null)))
    yield "some rows are empty, and count(*) counts them.";
  if (sample.some(([first]) => /^\s*(grand |sub)?totals?:?\s*$/i.test(first ?? "")))
    yield "a row seems to hold totals. Leave it out of sums and counts.";
  if (HasHeader && sample.some((row) => row.every((text, column) => text?.trim() === names[column])))
    yield "the header comes again among the rows, which makes every column text.";
}

function aboutColumn(type: string, texts: readonly string[], guess: Guess): string | undefined {
  const [first] = texts;
  if (
    type === "DOUBLE" &&
    guess.Delimiter !== "," &&
    texts.every((text) => /^-?\d{1,3}(\.\d{3})?$/.test(text))
  )
    return `has values such as ${show(texts.find((text) => text.includes(".")))}, read with a decimal point. If it marks thousands, give read_csv "thousands = '.', decimal_separator = ','".`;
  if (type === "DOUBLE" && texts.some((text) => /^-?\d{17,}$/.test(text)))
    return `has integers too long for a DOUBLE, which rounds them. Give read_csv "types" with HUGEINT or VARCHAR for it.`;
  const format = type === "DATE" ? guess.DateFormat : type === "TIMESTAMP" && guess.TimestampFormat;
  if (format && texts.every((text) => DAY_OR_MONTH.test(text) || /^\d\d?([./-]\d\d?){2}\b/.test(text)))
    return `has dates such as ${show(first)}, read as ${format}. If that is wrong, give read_csv "${type.toLowerCase()}format".`;
  if (type !== "VARCHAR") return undefined;
  const values = texts.filter((text) => !NO_VALUE.test(text));
  if (values.length === 0) return undefined;
  if (values.every((text) => DATE.test(text)))
    return `is text, though it has dates such as ${show(values[0])}. To compare or sort them, give read_csv "dateformat", or use strptime.`;
  // Digits alone are a code, such as 007, that is text by right.
  const odd = texts.find((text) => !/^-?\d+(\.\d+)?$/.test(text));
  if (odd !== undefined && values.filter((text) => NUMBER.test(text)).length > values.length / 2)
    return `is text, because of values such as ${show(odd)}. To compute with it or sort it, give read_csv "decimal_separator", "thousands" or "nullstr", or clean and cast it.`;
  if (values.every((text) => text.startsWith(" ")))
    return `has values that start with a space, such as ${show(values[0])}. Use trim to compare them.`;
  return undefined;
}

/** Each follows "In FILE, ". `sample` holds the first rows as text. */
export function doubtsAbout(guess: Guess, sample: readonly Row[]): string[] {
  const columns = guess.Columns.flatMap(({ name, type }, column) => {
    const texts = sample.flatMap((row) => row[column] ?? []);
    const doubt = texts.length > 0 && aboutColumn(type, texts, guess);
    return doubt ? `the column ${show(name)} ${doubt}` : [];
  });
  return [...aboutLayout(guess, sample), ...columns];
}
