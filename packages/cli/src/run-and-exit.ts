import { join } from "node:path";
import { ManifestError } from "@mcpgen/core/manifest";
import { messageOf } from "@mcpgen/core/support";
import { CommandError, EXIT } from "./exit.js";
import { PACKAGE_ROOT } from "./installation.js";
import { prettyDiagnostics } from "./print/diagnostics.js";
import { flushAndExit, printNote, stderrStyle } from "./print/output.js";
import { endWorker, isolateHandlers } from "./worker/isolate.js";

function exitCodeOf(error: unknown): number {
  if (error instanceof ManifestError) printNote(prettyDiagnostics(error.diagnostics, stderrStyle));
  else printNote(`${stderrStyle("red", "error:")} ${messageOf(error)}`);
  return error instanceof CommandError ? error.exitCode : EXIT.failure;
}

/** Runs the process's one command, prints its error if it fails, and exits. */
export async function runAndExit(command: () => Promise<void>): Promise<void> {
  isolateHandlers({ args: [join(PACKAGE_ROOT, "dist", "worker", "worker.js")] });
  try {
    await command();
  } catch (error) {
    process.exitCode = exitCodeOf(error);
  }
  await endWorker();
  await flushAndExit();
}
