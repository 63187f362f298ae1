import { shorten } from "@mcpgen/core/support";
import { structuredPatch } from "diff";

const MOST_LINES = 60;
const WIDEST = 400;
/** Past this many changed lines, finding the shortest diff takes too long to be worth it. */
const MOST_EDITS = 2000;

/** The changed lines with a few around them: `-` is expected and `+` is actual. */
export function lineDiff(expected: string, actual: string): string {
  const patch = structuredPatch("", "", `${expected}\n`, `${actual}\n`, "", "", {
    context: 3,
    maxEditLength: MOST_EDITS,
  });
  const marked = (mark: string, text: string): string[] =>
    text.split("\n", MOST_LINES / 2).map((line) => mark + line);
  const lines = patch
    ? patch.hunks.flatMap((hunk, index) => (index > 0 ? [" …", ...hunk.lines] : hunk.lines))
    : [...marked("-", expected), ...marked("+", actual)];
  const shown = lines.slice(0, MOST_LINES).map((line) => `${line[0]} ${visible(line)}`);
  return [...shown, ...(lines.length > MOST_LINES ? ["  …"] : [])].join("\n");
}

/** A changed line that is empty or ends in white space is quoted, or the change could not be seen. */
function visible(line: string): string {
  const text = shorten(line.slice(1), WIDEST);
  return !line.startsWith(" ") && /^$|\s$/.test(text) ? JSON.stringify(text) : text;
}
