import { join } from "node:path";
import { ManifestError } from "@mcpgen/core/manifest";
import { messageOf } from "@mcpgen/core/support";
import { Command, CommanderError } from "commander";
import { type DefineCommand, withExamples } from "./commands/options.js";
import { CommandError, EXIT } from "./exit.js";
import { PACKAGE_ROOT, packageVersion } from "./installation.js";
import { prettyDiagnostics } from "./print/diagnostics.js";
import { flushAndExit, printNote, stderrStyle } from "./print/output.js";
import { endWorker, isolateHandlers } from "./worker/isolate.js";

/** Commands by their heading in the help. */
type Groups = Readonly<Record<string, readonly DefineCommand[]>>;

function createProgram(groups: Groups): Command {
  const program = new Command("mcpgen")
    .description("Turn a YAML manifest into a running MCP server.")
    .version(packageVersion())
    .showHelpAfterError("Add --help for usage and examples.")
    .helpCommand(false)
    .exitOverride();
  for (const [heading, commands] of Object.entries(groups)) {
    program.commandsGroup(heading);
    for (const define of commands) define(program);
  }
  return withExamples(program, [
    "mcpgen init my-server",
    "mcpgen call my-server greet name=World",
    "mcpgen serve my-server",
  ]);
}

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.usage;
  if (error instanceof ManifestError) printNote(prettyDiagnostics(error.diagnostics, stderrStyle));
  else printNote(`${stderrStyle("red", "error:")} ${messageOf(error)}`);
  return error instanceof CommandError ? error.exitCode : EXIT.failure;
}

/** Runs the command that the process was started with, and exits. */
export async function runProgram(groups: Groups): Promise<void> {
  isolateHandlers({ args: [join(PACKAGE_ROOT, "dist", "worker", "worker.js")] });
  try {
    await createProgram(groups).parseAsync();
  } catch (error) {
    process.exitCode = exitCodeOf(error);
  }
  await endWorker();
  await flushAndExit();
}
