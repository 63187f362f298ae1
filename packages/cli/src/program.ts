import { Command, CommanderError } from "commander";
import { type DefineCommand, withExamples } from "./commands/options.js";
import { EXIT } from "./exit.js";
import { packageVersion } from "./installation.js";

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

/** Runs the command that the process was started with. Commander prints its own errors. */
export async function runProgram(groups: Groups): Promise<void> {
  try {
    await createProgram(groups).parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? EXIT.success : EXIT.usage;
  }
}
