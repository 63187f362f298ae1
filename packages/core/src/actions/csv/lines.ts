// A CSV's first lines, before its delimiter is known.

const SAMPLE_CHARACTERS = 2 ** 18;
/** A line, with the line breaks in its quoted values. A quote opens a value only at its start. */
const LINE = /((?:(?<![^\r\n,;\t| ])"[^"]*(?:""[^"]*)*"|[^\r\n])*)(?:\r\n?|\n|$)/g;
const QUOTED = /(?<![^,;\t| ])"[^"]*(?:""[^"]*)*"/g;

export interface CsvLine {
  start: number;
  /** Each quoted value is cut down to its first character, so that no delimiter is left inside. */
  text: string;
  followsGap: boolean;
}

export const isFigure = (cell = ""): boolean => /^"?[-+($€£]?\.?\d/.test(cell);
/** What people write where a figure is not known. */
export const isMissing = (cell = ""): boolean =>
  /^(#?n\/?a|nan|null|nil|none|unknown|missing|tb[ad]|\\N|[-–—?.]+)$/i.test(cell.trim());
export const isNumber = (cell = ""): boolean => /^-?\d+([.,]\d+)?$/.test(cell);
export const isComment = ({ text }: CsvLine): boolean => /^"?#/.test(text);
export const cellsOf = (line: CsvLine | undefined, delimiter: string): string[] =>
  line?.text.split(delimiter).map((cell) => cell.trim()) ?? [];
export const filledWidth = (line: CsvLine, delimiter: string): number =>
  cellsOf(line, delimiter).findLastIndex(Boolean) + 1;

/** The first `count` lines that are not blank. */
export function sampleOf(text: string, from: number, count: number): CsvLine[] {
  const lines: CsvLine[] = [];
  let followsGap = false;
  for (const { 1: line = "", index } of text.slice(from, from + SAMPLE_CHARACTERS).matchAll(LINE)) {
    const isBlank = /^[\s,;]*$/.test(line);
    const masked = line.replace(QUOTED, (value) =>
      value === '""' ? "" : `"${/^"([#\d])/.exec(value)?.[1] ?? ""}"`,
    );
    if (!isBlank && lines.push({ start: from + index, text: masked, followsGap }) === count) break;
    followsGap = isBlank;
  }
  return lines;
}
