import type { Diagnostic } from "@mcpgen/core/manifest";
import { plural } from "@mcpgen/core/support";
import { EXIT } from "../../exit.js";
import { prettyDiagnostics } from "../../print/diagnostics.js";
import { print, printJson, printNote, stdoutStyle } from "../../print/output.js";
import type { DiagnosticFormat } from "./format.js";
import { annotation } from "./print/github.js";
import { sarifLog } from "./print/sarif.js";

export interface ReportOptions {
  format: DiagnosticFormat;
  /** Warnings fail too. */
  strict?: boolean;
}

/** Prints the diagnostics of `validate` or `lint`, and sets the exit code. */
export function report(
  byManifest: readonly Diagnostic[][],
  { format, strict }: ReportOptions,
  summaries: ReadonlyMap<string, string> = new Map(),
): void {
  // Two manifests may include one file.
  const all = byManifest.flat();
  const diagnostics = [...new Map(all.map((entry) => [JSON.stringify(entry), entry])).values()];
  const warnings = diagnostics.filter(({ severity }) => severity === "warning").length;
  if (diagnostics.length > (strict ? 0 : warnings)) process.exitCode = EXIT.failure;
  if (format === "json") printJson(diagnostics);
  else if (format === "sarif") printJson(sarifLog(diagnostics, summaries));
  else if (format === "github")
    for (const entry of diagnostics) print(annotation(entry.severity, entry, entry.rule, entry.message));
  else if (diagnostics.length > 0) print(prettyDiagnostics(diagnostics, stdoutStyle));
  if (format === "pretty" || format === "github")
    printNote(
      `${tally(diagnostics.length - warnings, warnings)} in ${plural(byManifest.length, "manifest")}.`,
    );
}

function tally(errors: number, warnings: number): string {
  if (warnings === 0) return errors === 0 ? "No problems" : plural(errors, "problem");
  return `${errors === 0 ? "" : `${plural(errors, "error")} and `}${plural(warnings, "warning")}`;
}
