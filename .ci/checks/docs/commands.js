// Checks that each command line in the pages names a command and flags that --help knows.
import { mcpgen } from "./sandbox.js";

/** Indented, or in backticks. It ends at a comment, the next command, or another program's arguments. */
const COMMAND_LINE = /(?:^ {4}|`|&& )mcpgen (import \w+|[a-z]+)(.*?)(?=`| #| &&| -- |$)/gm;

export async function* checkCommands(pages) {
  const overview = await mcpgen(["--help"]);
  const helps = new Map();
  for (const { path, text, blocks } of pages) {
    const scripts = blocks
      .filter(({ language }) => language === "sh")
      .map(({ body }) => body.replace(/^/gm, "    "));
    for (const [, command, rest] of [text, ...scripts].join("\n").matchAll(COMMAND_LINE)) {
      if (!helps.has(command)) helps.set(command, await mcpgen([...command.split(" "), "--help"]));
      const { failed, stdout } = helps.get(command);
      if (failed || stdout === overview.stdout) yield `${path}: there is no command "mcpgen ${command}".`;
      for (const [flag] of rest.matchAll(/(?<![\w-])--?[a-z][a-z-]*/g))
        if (!new RegExp(`^  (-\\w, )?${flag}[ ,]`, "m").test(stdout))
          yield `${path}: "mcpgen ${command}" has no ${flag}.`;
    }
  }
}
