import { ManifestError } from "@mcpgen/core/api/diagnostics";
import { messageOf } from "@mcpgen/core/support/values";
import { CommanderError } from "commander";
import { CommandError, EXIT } from "./exit.js";
import { prettyDiagnostics } from "./print/diagnostics.js";
import { flush, printNote, stderrStyle } from "./print/output.js";
import { createProgram } from "./program.js";

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.usage;
  if (error instanceof ManifestError) printNote(prettyDiagnostics(error.diagnostics, stderrStyle));
  else printNote(`${stderrStyle("red", "error:")} ${messageOf(error)}`);
  return error instanceof CommandError ? error.exitCode : EXIT.failure;
}

async function main(): Promise<void> {
  try {
    await createProgram().parseAsync();
  } catch (error) {
    process.exitCode = exitCodeOf(error);
  }
  // A handler may have left a timer or a socket behind, which must not keep the process alive.
  await flush();
  process.exit();
}

void main();
