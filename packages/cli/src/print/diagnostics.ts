import { type Diagnostic, readTextFile } from "@mcpgen/core/manifest";
import { printable, type Style } from "./output.js";

const WIDEST = 160;
const CONTEXT = 60;
/** Their line may be one of .env, and hold a secret. */
const UNQUOTED_RULES = ["invalid-env-file", "invalid-encoding"];

function excerpt(
  { line, column, endLine, endColumn, severity }: Diagnostic,
  source: string,
  style: Style,
): string {
  const from = source.length > WIDEST ? Math.max(0, column - 1 - CONTEXT) : 0;
  // Marks that a terminal would obey, or not show, keep their width as replacement characters.
  const shown = printable(source.slice(from, from + WIDEST)).replace(
    /[\p{Bidi_Control}\u200b\u2060\ufeff]/gu,
    "\ufffd",
  );
  const start = column - 1 - from;
  const end = Math.min(endLine === line ? endColumn - 1 - from : shown.length, shown.length);
  const carets = style(severity === "error" ? "red" : "yellow", "^".repeat(Math.max(1, end - start)));
  const gutter = (label: string): string => style("dim", `  ${label.padStart(String(line).length)} |`);
  return `${gutter(String(line))} ${shown}\n${gutter("")} ${" ".repeat(start)}${carets}\n`;
}

export function prettyDiagnostics(diagnostics: readonly Diagnostic[], style: Style): string {
  const sources = new Map<string, string[]>();
  const lastLine = diagnostics.reduce((last, { line }) => Math.max(last, line), 0);
  const blocks = diagnostics.map((diagnostic) => {
    const { file, line, column, severity, rule, message } = diagnostic;
    if (!sources.has(file)) {
      const text = readTextFile(file);
      sources.set(file, typeof text === "string" ? text.split(/\r\n?|\n/, lastLine) : []);
    }
    const source = UNQUOTED_RULES.includes(rule) ? undefined : sources.get(file)?.[line - 1];
    const heading = `${style("bold", `${file}:${line}:${column}`)} ${style(severity === "error" ? "red" : "yellow", severity)} ${rule}`;
    return `${heading}\n${source ? excerpt(diagnostic, source, style) : ""}  ${printable(message)}\n`;
  });
  return blocks.join("\n");
}
