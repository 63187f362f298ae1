import { parseArguments, requireManifestFirst, withLists } from "../../arguments.js";
import { blockText } from "../../print/content.js";
import { print, printNote } from "../../print/output.js";
import { type DefineCommand, MANIFEST_HELP, withExamples } from "../options.js";
import { type RequestFlags, runRequest, withRequestFlags } from "./request.js";

function run(
  manifest: string,
  name: string,
  pairs: string[],
  flags: RequestFlags & { args?: string },
): Promise<void> {
  requireManifestFirst("call", manifest, name);
  const given = parseArguments(pairs, flags.args);
  return runRequest(manifest, flags, {
    kind: "tools",
    operation: ({ tools }) => tools.get(name),
    send: (client, options, { tools }) =>
      client.callTool({ name, arguments: withLists(given, tools.get(name)?.inputSchema) }, options),
    show: ({ isError, content }) => (isError ? printNote : print)(content.map(blockText).join("\n")),
  });
}

export const call: DefineCommand = (program) => {
  const command = program
    .command("call")
    .description("call a tool through the real server and print its reply")
    .argument("<manifest>", MANIFEST_HELP)
    .argument("<tool>", "the tool's name")
    .argument("[key=value...]", "arguments; repeat a key, or write JSON, for a list")
    .option("--args <json>", "arguments as one JSON object");
  withRequestFlags(command).action(run);
  withExamples(command, [
    "mcpgen call . convert from=USD to=EUR amount=100",
    `mcpgen call . search --args '{"tags": ["a", "b"]}' --dry-run`,
  ]);
};
