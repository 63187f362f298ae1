import type { Effect, Interceptor } from "@mcpgen/core/call/call";
import { Interruption } from "@mcpgen/core/support/failure";
import { parseArguments, requireManifestFirst, withLists } from "../../arguments.js";
import { EXIT } from "../../exit.js";
import { blockText } from "../../print/content.js";
import { effectData, effectText } from "../../print/effect.js";
import { print, printJson, printNote } from "../../print/output.js";
import {
  type DefineCommand,
  MANIFEST_HELP,
  type RunOptions,
  withExamples,
  withRunOptions,
} from "../options.js";

interface Options extends RunOptions {
  args?: string;
  json?: boolean;
  dryRun?: boolean;
}

async function run(manifest: string, name: string, pairs: string[], options: Options): Promise<void> {
  requireManifestFirst("call", manifest, name);
  const given = parseArguments(pairs, options.args);
  let stoppedAt: Effect | undefined;
  const stopAtFirstEffect: Interceptor = (effect) => {
    stoppedAt ??= effect;
    throw new Interruption("Stopped by --dry-run.");
  };
  const { PATIENT, withClient } = await import("../../client.js");
  await withClient(
    manifest,
    { ...options, intercept: options.dryRun ? stopAtFirstEffect : undefined },
    async (client, { catalog }) => {
      const sent = withLists(given, catalog.tools.get(name)?.inputSchema);
      const result = await client.callTool({ name, arguments: sent }, PATIENT).catch((error: unknown) => {
        if (!stoppedAt) throw error;
      });
      if (stoppedAt) {
        const shown = catalog.runtime.secrets.maskData(effectData(stoppedAt));
        if (options.json) printJson(shown);
        else print(effectText(shown));
        if (catalog.tools.get(name)?.spec.steps)
          printNote("Later steps depend on this one's result, so they are not shown.");
      } else if (result) {
        if (options.dryRun && !result.isError) printNote("This call contacts nothing. Its reply is:");
        if (options.json) printJson(result);
        else (result.isError ? printNote : print)(result.content.map(blockText).join("\n"));
        if (result.isError) process.exitCode = EXIT.failure;
      }
    },
  );
}

export const call: DefineCommand = (program) => {
  const command = program
    .command("call")
    .description("call a tool through the real server and print its reply")
    .argument("<manifest>", MANIFEST_HELP)
    .argument("<tool>", "the tool's name")
    .argument("[key=value...]", "arguments; repeat a key, or write JSON, for a list")
    .option("--args <json>", "arguments as one JSON object")
    .option("--json", "print the whole result")
    .option("--dry-run", "print what would be sent or run, and do not do it");
  withRunOptions(command).action(run);
  withExamples(command, [
    "mcpgen call . convert from=USD to=EUR amount=100",
    `mcpgen call . search --args '{"tags": ["a", "b"]}' --dry-run`,
  ]);
};
