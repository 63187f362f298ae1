/** One finding in a manifest. Lines and columns count from 1, and the end is exclusive. */
export interface Diagnostic {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  severity: "error" | "warning";
  rule: string;
  message: string;
}

/** A manifest that cannot be served. */
export class ManifestError extends Error {
  override readonly name: string = "ManifestError";
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(
      diagnostics.map(({ file, line, column, message }) => `${file}:${line}:${column} ${message}`).join("\n"),
    );
    this.diagnostics = diagnostics;
  }
}
