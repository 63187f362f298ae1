import type { Document, YAMLError } from "yaml";
import { type TextProblem, unquotedPlaceholder } from "./parse.js";
import { pastedProblem } from "./pasted.js";

const COLON_FIX = 'If a value holds ": ", put it in quotes; otherwise line the key up with its neighbours.';

const FIXES: Readonly<Partial<Record<YAMLError["code"], string>>> = {
  BAD_DQ_ESCAPE: "In double quotes a backslash starts an escape. Use single quotes, or write \\\\.",
  BAD_INDENT: "Line the key up with its neighbours, and close every [ and {.",
  BAD_SCALAR_START: "Put the value in quotes.",
  BLOCK_AS_IMPLICIT_KEY: COLON_FIX,
  MULTILINE_IMPLICIT_KEY: 'A key needs ": " after it, and continued text needs more indent.',
  MISSING_CHAR: "Check the quotes, brackets and colons on this line and the one before.",
  TAG_RESOLVE_FAILED: "Tags are not supported. If the value starts with !, put it in quotes.",
};

function lineAround(text: string, offset: number): { start: number; line: string } {
  const start = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  const end = text.indexOf("\n", offset);
  return { start, line: text.slice(start, end === -1 ? undefined : end) };
}

/** Where a `{{` stands that YAML takes for a mapping: first in a value, or unquoted inside brackets. */
function unquotedAt(line: string): number {
  const bare = line.replace(/(?<=^|[\s:,[{])("(?:[^"\\]|\\.)*"|'[^']*')/g, (quoted) =>
    "_".repeat(quoted.length),
  );
  const at = bare.indexOf("{{");
  return at !== -1 && /(^|[:-])\s*$|[:-]\s+[[{]/.test(bare.slice(0, at)) ? at : -1;
}

/** Tab indents and unquoted placeholders are all reported. Of other errors only the first is, as the rest echo it. */
export function syntaxProblems(document: Document.Parsed, text: string): TextProblem[] {
  const pasted = pastedProblem(document, text);
  if (pasted) return [pasted];
  const errors = [
    ...document.errors,
    ...document.warnings.filter(({ code }) => code === "TAG_RESOLVE_FAILED"),
  ];
  errors.sort((a, b) => a.pos[0] - b.pos[0]);
  const tabs = errors.some(({ code }) => code === "TAB_AS_INDENT") ? /^ *\t(?=[ \t]*\S)/m.exec(text) : null;
  const tabError = errors.find(({ code }) => code === "TAB_AS_INDENT");
  if (tabError) {
    const start = text[tabError.pos[0]] === "\t" ? tabError.pos[0] : (tabs?.index ?? tabError.pos[0]);
    const message =
      "This line is indented with a tab, which YAML forbids. Indent the whole file with spaces.";
    return [{ start, end: start + 1, rule: "tab-indent", message }];
  }
  const problems = new Map<number, TextProblem>();
  let lineEnd = -1;
  for (const error of errors) {
    if (error.pos[0] <= lineEnd) continue;
    const { start, line } = lineAround(text, error.pos[0]);
    lineEnd = start + line.length;
    const at = line.length < 10_000 ? unquotedAt(line) : -1;
    if (at !== -1) {
      problems.set(start, unquotedPlaceholder(text, start + at));
      continue;
    }
    const fix = FIXES[error.code] ?? "Check the indent and the quotes here.";
    const message = `This is not valid YAML: ${error.message.replace(/\.$/, "")}. ${fix}`;
    return [
      ...problems.values(),
      { start: error.pos[0], end: Math.min(error.pos[1], lineEnd), rule: "yaml-syntax", message },
    ];
  }
  return [...problems.values()];
}
