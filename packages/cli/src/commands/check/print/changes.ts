import { type Change, GRADES, type Grade } from "@mcpgen/check/diff";
import { shorten } from "@mcpgen/core/support";
import { printable, type Style } from "../../../print/output.js";

const COLOURS = { breaking: "red", wording: "yellow", safe: "green" } as const;
const HEADINGS = { breaking: "Breaking", wording: "Wording", safe: "Safe" };
const LONGEST_TEXT = 2000;

const gradedAs = (changes: readonly Change[], grade: Grade): Change[] =>
  changes.filter((change) => change.grade === grade);

const oneLine = (text: string): string => printable(text).replaceAll("\n", " ");

/** The old and new text of a change of wording, as the lines of a diff. */
function textLines({ before, after }: Change): string[] {
  const marked = (mark: string, text: string | undefined): string[] =>
    text === undefined
      ? []
      : printable(shorten(text.trimEnd(), LONGEST_TEXT))
          .split("\n")
          .map((line) => `${mark} ${line}`);
  return [...marked("-", before), ...marked("+", after)];
}

export function changeTally(changes: readonly Change[]): string {
  if (changes.length === 0) return "No changes.";
  return `${GRADES.map((grade) => `${gradedAs(changes, grade).length} ${grade}`).join(", ")}.`;
}

export function prettyChanges(changes: readonly Change[], style: Style): string {
  return changes
    .flatMap((change) => [
      `${style(COLOURS[change.grade], change.grade.padEnd(8))} ${style("bold", oneLine(change.subject))}: ${oneLine(change.message)}`,
      ...textLines(change).map((line) => `         ${style("dim", line)}`),
    ])
    .join("\n");
}

/** For a pull request. A manifest's text stays text: it makes no markup, and mentions nobody. */
export function markdownChanges(changes: readonly Change[]): string {
  const plain = (text: string): string =>
    oneLine(text)
      .replace(/[\\`*_[\]<>&|~$#]/g, "\\$&")
      .replaceAll("@", "@&#8288;");
  const item = (change: Change): string[] => {
    const lines = textLines(change);
    const block = lines.length > 0 ? ["```diff", ...lines, "```"] : [];
    return [`- **${plain(change.subject)}**: ${plain(change.message)}`, ...block.map((line) => `  ${line}`)];
  };
  const sections = GRADES.flatMap((grade) => {
    const items = gradedAs(changes, grade).flatMap(item);
    return items.length > 0 ? ["", `### ${HEADINGS[grade]}`, "", ...items] : [];
  });
  return [changeTally(changes), ...sections].join("\n");
}
