import { Command } from "commander";
import { CHECK_COMMANDS } from "./commands/check/index.js";
import { withExamples } from "./commands/options.js";
import { RUN_COMMANDS } from "./commands/run/index.js";
import { SHIP_COMMANDS } from "./commands/ship/index.js";
import { packageVersion } from "./installation.js";

const GROUPS = {
  "Write and run:": RUN_COMMANDS,
  "Check:": CHECK_COMMANDS,
  "In and out:": SHIP_COMMANDS,
};

export function createProgram(): Command {
  const program = new Command("mcpgen")
    .description("Turn a YAML manifest into a running MCP server.")
    .version(packageVersion())
    .showHelpAfterError("Add --help for usage and examples.")
    .helpCommand(false)
    .exitOverride();
  for (const [heading, commands] of Object.entries(GROUPS)) {
    program.commandsGroup(heading);
    for (const define of commands) define(program);
  }
  return withExamples(program, [
    "mcpgen init my-server",
    "mcpgen call my-server greet name=World",
    "mcpgen serve my-server",
  ]);
}
