// Where a CSV's header is, and what separates its values. Both are told from its first lines.
import {
  type CsvLine,
  cellsOf,
  filledWidth,
  isComment,
  isFigure,
  isMissing,
  isNumber,
  sampleOf,
} from "./lines.js";

/** In the order that settles a tie: names and values hold commas far more often than the others. */
const DELIMITERS = ["\t", ";", ",", "|"];
const MOST_PREAMBLE_LINES = 100;
const LOOKAHEAD = 20;
/** Excel's way to name the delimiter. */
const SEP = /^\s*"?sep=([^" \r\n])"?[,;\t ]*(?:\r\n?|\n|$)/i;

export interface Layout {
  delimiter: string;
  /** The offset of the header. */
  start: number;
  /** The header, without the text of its quoted names. */
  header: string;
  /** A title or comments come before it. */
  hasPreamble: boolean;
  /** The first line does not look like the others, and yet nothing shows that it is not the header. */
  doubt?: "title" | "values";
}

/** The one that the header has most of, unless only another one fits the rows. */
function delimiterOf([header, ...rows]: readonly CsvLine[]): string {
  const widthIn = (line: CsvLine | undefined, delimiter: string): number => cellsOf(line, delimiter).length;
  const fits = (delimiter: string): boolean =>
    rows.length > 0 && rows.every((row) => widthIn(row, delimiter) === widthIn(header, delimiter));
  const present = DELIMITERS.filter((delimiter) => widthIn(header, delimiter) > 1).sort(
    (a, b) => widthIn(header, b) - widthIn(header, a),
  );
  const usual = present.filter((delimiter) => delimiter !== "|");
  if (usual.includes("\t") && fits("\t")) return "\t";
  return usual.find(fits) ?? usual[0] ?? present.find(fits) ?? ",";
}

/** Whether some column has a name in the first of these lines, and figures in all the others. */
function namesFigures([header, ...rows]: readonly CsvLine[], delimiter: string): boolean {
  const table = rows.map((row) => cellsOf(row, delimiter));
  return cellsOf(header, delimiter).some((name, column) => {
    const values = table.map((cells) => cells[column]).filter(Boolean);
    const isName = name !== "" && !isFigure(name) && !isMissing(name);
    return isName && values.length > 0 && values.every(isFigure);
  });
}

const isProse = ({ text }: CsvLine): boolean => text.includes(", ") && /[^\s,] [^\s,]/.test(text);
/** As in `Account:,77`. */
const isLabelled = ({ text }: CsvLine): boolean => /^[^,;\t|]*:/.test(text);

/** Whether the lines `above` are a preamble, and `table` starts with its header. */
function isPreamble(
  above: readonly CsvLine[],
  table: readonly CsvLine[],
  delimiter: string,
): boolean | "perhaps" {
  const [header, next] = table;
  const names = cellsOf(header, delimiter);
  if (!header || /^"?#+( |$)/.test(header.text) || isFigure(names[0])) return false;
  if (next && !isComment(next) && cellsOf(next, delimiter).length !== names.length) return false;
  const filled = (line: CsvLine): number => filledWidth(line, delimiter);
  const hasFigures = namesFigures(table, delimiter);
  const titles = above.filter((line) => !isComment(line));
  // Some programs put a blank line after every row.
  const followsGap = header.followsGap && !next?.followsGap;
  // "# id,name" and "#,name" are headers, so a comment that is as wide as the table needs more proof.
  if (titles.length === 0) {
    if (hasFigures || above.every((line) => filled(line) !== filled(header))) return true;
    return above.every(({ text }) => text.startsWith("# ")) && !names.some(isFigure) && "perhaps";
  }
  // So does a title that its commas make as wide.
  if (titles.some((line) => filled(line) >= filled(header))) {
    if (!hasFigures) return false;
    if (!header.text.includes(", ") && titles.every(isProse)) return true;
    const isApart = followsGap && titles.length <= 3 && !titles.some(({ text }) => isFigure(text));
    return (
      isApart &&
      (titles.every(isLabelled) || titles.some((line) => filled(line) > filled(header)) || "perhaps")
    );
  }
  // A header may leave its last columns without a name.
  const [first] = above;
  const mayBeHeader = first && filled(first) > 1 && cellsOf(first, delimiter).length === names.length;
  if (mayBeHeader && !followsGap && !isComment(first) && !isLabelled(first) && !isProse(first))
    return hasFigures && "perhaps";
  if (hasFigures || (next && followsGap)) return true;
  if (!next || names.some(isFigure) || titles.some((line) => filled(line) > 1)) return false;
  // A spreadsheet pads its title with empty cells.
  return titles.every((line) => cellsOf(line, delimiter).length > 2) || "perhaps";
}

/** The values of a single column may hold a delimiter here and there, but seldom as many in every line. */
function isStrictTable(table: readonly CsvLine[], delimiter: string): boolean {
  const rows = table.filter((line) => !isComment(line));
  return new Set(rows.map((row) => cellsOf(row, delimiter).length)).size === 1;
}

/** How many lines may come before the header. Few, when the first is already as wide as the table. */
function longestPreamble(lines: readonly CsvLine[]): number {
  const delimiter = delimiterOf(lines.slice(-LOOKAHEAD).toReversed());
  const [first = 0, ...widths] = lines.map((line) => filledWidth(line, delimiter));
  const isTable = lines[0] && !isComment(lines[0]) && widths.every((width) => width <= first);
  return Math.min(lines.length - 1, isTable ? 3 : MOST_PREAMBLE_LINES);
}

/** Years and column numbers are names, so a header of numbers is doubted only when they are neither. */
function looksLikeValues([header, next]: readonly CsvLine[], delimiter: string): boolean {
  const [names, values] = [cellsOf(header, delimiter), cellsOf(next, delimiter)];
  const countsUp =
    names.length > 1 && names.every((name, index) => Number(name) === Number(names[0]) + index);
  const areYears = names.length > 1 && names.every((name) => /^(19|20)\d\d$/.test(name));
  return (
    isNumber(names[0]) &&
    !countsUp &&
    !areYears &&
    (!next || names.every((name, at) => isNumber(name) === isNumber(values[at])))
  );
}

export function layoutOf(text: string): Layout {
  const [declaration = "", declared] = SEP.exec(text) ?? [];
  const lines = sampleOf(text, declaration.length, MOST_PREAMBLE_LINES + LOOKAHEAD);
  const layoutAt = (index: number): Layout => ({
    delimiter: declared ?? delimiterOf(lines.slice(index, index + LOOKAHEAD)),
    start: lines[index]?.start ?? declaration.length,
    header: lines[index]?.text ?? "",
    hasPreamble: index > 0,
  });
  const plain = layoutAt(0);
  const widths = new Set(lines.map((line) => cellsOf(line, plain.delimiter).length));
  const isRectangle = widths.size === 1 && !widths.has(1) && !lines.slice(0, 1).some(isComment);
  const isOneColumn = widths.size === 1 && widths.has(1) && !lines.slice(0, 1).some(isComment);
  const most = longestPreamble(lines);
  for (let index = 1; index <= most; index++) {
    const later = layoutAt(index);
    if (isRectangle && later.delimiter !== plain.delimiter) continue;
    const table = lines.slice(index, index + LOOKAHEAD);
    const verdict = isPreamble(lines.slice(0, index), table, later.delimiter);
    if (!verdict) continue;
    const isRagged = isOneColumn && !isStrictTable(table, later.delimiter);
    if (verdict === true && !isRagged) return later;
    if (verdict === true || !isRagged) return { ...plain, doubt: "title" };
  }
  return looksLikeValues(lines, plain.delimiter) ? { ...plain, doubt: "values" } : plain;
}
