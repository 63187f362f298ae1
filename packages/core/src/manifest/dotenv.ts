import dotenv from "dotenv";
import type { Diagnostic } from "../api/diagnostics.js";
import { fileDiagnostic } from "./text-file.js";

const ASSIGNMENT = /^\s*(?:export\s+|set\s+|\$env:)?([A-Za-z_]\w*)\s*(=|:\s)?\s*(.*)$/;

/** Reads an env file. A line for a declared variable that the parser would skip or cut short is reported. */
export function parseDotenv(
  path: string,
  text: string,
  declared: readonly string[],
): { values: Record<string, string>; diagnostics: Diagnostic[] } {
  const values = dotenv.parse(text);
  const diagnostics = text.split(/\r\n?|\n/).flatMap((line, index) => {
    const [, name = "", sign, written = ""] = ASSIGNMENT.exec(line) ?? [];
    const problem = declared.includes(name) && problemOf(name, sign && values[name], written);
    return problem ? [fileDiagnostic(path, "invalid-env-file", problem, index + 1)] : [];
  });
  return { values, diagnostics };
}

/** The messages never quote the value, which may be a secret. */
function problemOf(name: string, read: string | undefined, written: string): string | undefined {
  if (read === undefined) return `This line does not set ${name}. Write it as ${name}=value.`;
  const [quote] = /^["'`“‘„]/.exec(written) ?? [];
  if (quote && read.startsWith(quote) && !read.includes(quote, 1)) {
    return `The quotes around the value of ${name} are unmatched or typographic. Use a pair of plain quotes.`;
  }
  if (!quote && /^[^#]*[^\s#]#/.test(written)) {
    return `The value of ${name} holds a #, which some tools read as a comment. Put the value in quotes.`;
  }
  return undefined;
}
