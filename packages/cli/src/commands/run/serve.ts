import { messageOf, own } from "@mcpgen/core/support/values";
import { onOutputClosed, writeOut } from "../../print/output.js";
import { onStopSignal } from "../../signals.js";
import {
  type DefineCommand,
  MANIFEST_HELP,
  type RunOptions,
  type SelectOptions,
  withExamples,
  withRunOptions,
  withSelectOptions,
} from "../options.js";

async function run(manifest: string, options: RunOptions & SelectOptions): Promise<void> {
  const [{ open }, { serveStreams }] = await Promise.all([
    import("../../open.js"),
    import("@mcpgen/core/transport/stdio"),
  ]);
  const service = await open(manifest, options);
  const { runtime, tools, resources, prompts } = service.catalog;
  // A stray error in a handler's timer or promise is no reason to drop the client.
  process.on("uncaughtException", (error) =>
    runtime.log("error", `Uncaught: ${messageOf(error)}`, { stack: own(error, "stack") }),
  );

  const serving = serveStreams(service, { input: process.stdin, write: writeOut });
  onStopSignal(() => void serving.close());
  onOutputClosed(() => void serving.close());
  const counts = { tools: tools.size, resources: resources.size, prompts: prompts.size };
  runtime.log("info", `Serving ${service.catalog.manifest.name} on stdio`, counts);
  if (process.stdin.isTTY)
    runtime.log("info", 'Waiting for an MCP client. To try it by hand, press Ctrl+C and run "mcpgen list".');
  await serving.closed;
  await service.close();
}

export const serve: DefineCommand = (program) => {
  const command = program
    .command("serve")
    .description("serve a manifest to an MCP client over stdio")
    .argument("[manifest]", MANIFEST_HELP, ".");
  withRunOptions(withSelectOptions(command), "info").action(run);
  withExamples(command, [
    "mcpgen serve manifest.yaml",
    "mcpgen serve . --exclude 'delete_*' --dotenv prod.env",
  ]);
};
