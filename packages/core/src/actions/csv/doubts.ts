// Rows that are kept, since they may be data, and named, since they may not.
import { isFigure } from "./lines.js";

const TOTAL = /^(grand |sub-?)?totals?:?$/i;
const SAMPLE_ROWS = 20;

/** A row such as `,,kg,EUR`: it has no figure in any of the columns that have nothing else below it. */
function startsWithUnits([first = [], ...rest]: readonly string[][]): boolean {
  const cells = first.filter((_, column) => rest.every((values) => isFigure(values[column])));
  return rest.length > 1 && cells.length > 1 && cells.some(Boolean) && !cells.some(isFigure);
}

/** Each continues a sentence whose subject is the file. */
export function doubtsOnRows(records: readonly string[][]): string[] {
  const endsWithTotal = records.length > 2 && TOTAL.test(records.at(-1)?.find(Boolean)?.trim() ?? "");
  return [
    ...(startsWithUnits(records.slice(0, SAMPLE_ROWS))
      ? ["starts with a row that may hold units or more names"]
      : []),
    ...(endsWithTotal ? ["ends with a row that looks like a total of the others"] : []),
  ].map((doubt) => `${doubt}, and that was kept as a row`);
}
