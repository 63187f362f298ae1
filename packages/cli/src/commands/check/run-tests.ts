import { runTests, type TestOptions, type TestRun } from "@mcpgen/check/test";
import { ManifestError, type Reading } from "@mcpgen/core/manifest";
import { plural } from "@mcpgen/core/support";
import { EXIT } from "../../exit.js";
import { divertStdout, print, printJson, printNote, stdoutStyle } from "../../print/output.js";
import { onStopSignal } from "../../signals.js";
import { junitReport } from "./print/junit.js";
import { prettyRun, testAnnotations } from "./print/tests.js";
import { readAll } from "./read-all.js";

export interface Options {
  live?: boolean;
  dotenv?: string;
  format: "pretty" | "json" | "junit" | "github";
}

/** A manifest that cannot be served counts as one failed test, so that the others still run and every report has it. */
async function runOne(reading: Reading, options: TestOptions): Promise<TestRun> {
  try {
    return await runTests(reading, options);
  } catch (error) {
    const failures =
      error instanceof ManifestError
        ? error.diagnostics.map(({ file, line, column, message }) => ({ file, line, column, message }))
        : [];
    const [first] = failures;
    if (first === undefined) throw error;
    const { file, line, column } = first;
    const test = {
      name: "the manifest loads",
      file,
      line,
      column,
      passed: false,
      durationMs: 0,
      failures,
      log: [],
    };
    return { file: [...reading.files.values()][0]?.path ?? file, tests: [test], untested: [] };
  }
}

export async function run(paths: string[], { format, live, dotenv }: Options): Promise<void> {
  const stop = new AbortController();
  onStopSignal(() => stop.abort(new Error("The tests were stopped.")));
  const uncaught: unknown[] = [];
  process.on("uncaughtException", (error) => uncaught.push(error));
  const options: TestOptions = {
    uncaught,
    live,
    dotenv,
    signal: stop.signal,
    onService: ({ catalog }) => divertStdout((text) => catalog.runtime.secrets.mask(text)),
  };
  const runs: TestRun[] = [];
  for (const reading of readAll(paths, (whole) => whole)) {
    const result = await runOne(reading, options);
    runs.push(result);
    if (format === "pretty" || format === "github") print(prettyRun(result, stdoutStyle));
  }
  const tests = runs.flatMap((result) => result.tests);
  const failed = tests.filter(({ passed }) => !passed);
  if (format === "json") printJson(runs);
  else if (format === "junit") print(junitReport(runs));
  else if (format === "github" && failed.length > 0) print(testAnnotations(failed));
  if (tests.length === 0) printNote('There are no tests. Add a "tests" list to the manifest.');
  else if (format === "pretty" || format === "github")
    printNote(
      `${tests.length - failed.length} passed, ${failed.length} failed, in ${plural(runs.length, "manifest")}.`,
    );
  if (failed.length > 0) process.exitCode = EXIT.failure;
}
