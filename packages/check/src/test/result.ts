import type { Diagnostic } from "@mcpgen/core/manifest";
import type { Path } from "@mcpgen/core/support";

/** One way in which a test failed, at a path inside the test. */
export interface Miss {
  path: Path;
  message: string;
  /** Lines that start with `-` (expected), `+` (actual) or a space. */
  diff?: string;
}

export type FilePosition = Pick<Diagnostic, "file" | "line" | "column">;

export type TestFailure = FilePosition & Omit<Miss, "path">;

export interface TestResult extends FilePosition {
  name: string;
  passed: boolean;
  durationMs: number;
  failures: TestFailure[];
  /** The server's warnings and errors while the test ran. */
  log: string[];
}

export interface TestRun {
  /** The manifest, as the user would write its path. */
  file: string;
  tests: TestResult[];
  /** The operations that no test calls, such as `tool "convert"`. */
  untested: string[];
}
