import { mapValues } from "@mcpgen/core/support/values";
import { textOf } from "@mcpgen/core/template/text";
import { parseArguments, requireManifestFirst } from "../../arguments.js";
import { blockText } from "../../print/content.js";
import { print, printJson } from "../../print/output.js";
import {
  type DefineCommand,
  MANIFEST_HELP,
  type RunOptions,
  withExamples,
  withRunOptions,
} from "../options.js";

async function run(
  manifest: string,
  name: string,
  pairs: string[],
  options: RunOptions & { args?: string; json?: boolean },
): Promise<void> {
  requireManifestFirst("prompt", manifest, name);
  const sent = mapValues(parseArguments(pairs, options.args), textOf);
  const { PATIENT, withClient } = await import("../../client.js");
  await withClient(manifest, options, async (client) => {
    const result = await client.getPrompt({ name, arguments: sent }, PATIENT);
    if (options.json) return printJson(result);
    const labelled = result.messages.length > 1;
    print(
      result.messages
        .map(({ role, content }) => (labelled ? `[${role}]\n` : "") + blockText(content).trimEnd())
        .join("\n\n"),
    );
  });
}

export const prompt: DefineCommand = (program) => {
  const command = program
    .command("prompt")
    .description("get a prompt through the real server and print its messages")
    .argument("<manifest>", MANIFEST_HELP)
    .argument("<name>", "the prompt's name")
    .argument("[key=value...]", "arguments")
    .option("--args <json>", "arguments as one JSON object")
    .option("--json", "print the whole result");
  withRunOptions(command).action(run);
  withExamples(command, ["mcpgen prompt . recommend-currency-mix country=Japan"]);
};
