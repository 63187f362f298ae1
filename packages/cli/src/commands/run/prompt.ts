import { textOf } from "@mcpgen/core/languages";
import { mapValues } from "@mcpgen/core/support";
import { parseArguments } from "../../arguments.js";
import { blockText } from "../../print/content.js";
import { print } from "../../print/output.js";
import { type DefineCommand, withExamples } from "../options.js";
import { type RequestFlags, requireTarget, runRequest, withRequestFlags, withTarget } from "./request.js";

function run(
  manifest: string,
  name: string | undefined,
  pairs: string[],
  flags: RequestFlags & { args?: string },
): Promise<void> {
  requireTarget("prompt", manifest, name);
  const sent = mapValues(parseArguments(pairs, flags.args), textOf);
  return runRequest(manifest, flags, {
    kind: "prompts",
    operation: ({ prompts }) => prompts.get(name),
    send: (client, options) => client.getPrompt({ name, arguments: sent }, options),
    show({ messages }) {
      const labelled = messages.length > 1;
      print(
        messages
          .map(({ role, content }) => (labelled ? `[${role}]\n` : "") + blockText(content).trimEnd())
          .join("\n\n"),
      );
    },
  });
}

export const prompt: DefineCommand = (program) => {
  const command = program
    .command("prompt")
    .description("get a prompt through the real server and print its messages");
  withTarget(command, "name", "the prompt's name", "[key=value...]")
    .argument("[key=value...]", "arguments")
    .option("--args <json>", "arguments as one JSON object");
  withRequestFlags(command).action(run);
  withExamples(command, ["mcpgen prompt . recommend-currency-mix country=Japan"]);
};
