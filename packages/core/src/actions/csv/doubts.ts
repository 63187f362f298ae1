// Rows that are kept, since they may be data, and named, since they may not.
import { isFigure, isMissing } from "./lines.js";

const TOTAL = /^(grand |sub-?)?totals?:?$/i;
const UNITS = /^\W*units?\W*$/i;
const SAMPLE_ROWS = 20;
/** How far a total may be from the sum of rounded figures. */
const TOLERANCE = 0.02;

/** A row such as `,,kg,EUR`: it has words above the figures, and no value of its own beside them. */
function startsWithUnits([first = [], ...rest]: readonly string[][]): boolean {
  const holdsFigures = (column: number): boolean => rest.every((values) => isFigure(values[column]));
  const cells = first.filter((_, column) => holdsFigures(column));
  const labels = first.filter((cell, column) => !holdsFigures(column) && cell.trim() !== "");
  return (
    rest.length > 1 &&
    cells.length > 1 &&
    cells.some((cell) => cell !== "" && !isMissing(cell)) &&
    !cells.some(isFigure) &&
    (labels.length === 0 || labels.some((label) => UNITS.test(label)))
  );
}

const isTotal = (values: readonly string[] = []): boolean => TOTAL.test(values.find(Boolean)?.trim() ?? "");

/** Total is also a company, and a field's name. A figure that is written in some local way may be the sum. */
function endsWithTotal(records: readonly string[][]): boolean {
  const last = records.at(-1) ?? [];
  if (records.length <= 2 || !isTotal(last)) return false;
  return last.some((cell, column) => {
    if (!isFigure(cell.trim())) return false;
    let sum = 0;
    for (const values of records) {
      const value = values[column];
      if (!isTotal(values) && !isMissing(value)) sum += Number(value);
    }
    return !(Math.abs(sum - Number(cell)) > Math.abs(sum) * TOLERANCE);
  });
}

/** Each continues a sentence whose subject is the file. */
export function doubtsOnRows(records: readonly string[][]): string[] {
  return [
    ...(startsWithUnits(records.slice(0, SAMPLE_ROWS))
      ? ["starts with a row that may hold units or more names"]
      : []),
    ...(endsWithTotal(records) ? ["ends with a row that looks like a total of the others"] : []),
  ].map((doubt) => `${doubt}, and that was kept as a row`);
}
