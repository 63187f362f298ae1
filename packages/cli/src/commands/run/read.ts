import { contentsText } from "../../print/content.js";
import { print, printJson, writeOut } from "../../print/output.js";
import {
  type DefineCommand,
  MANIFEST_HELP,
  type RunOptions,
  withExamples,
  withRunOptions,
} from "../options.js";

async function run(manifest: string, uri: string, options: RunOptions & { json?: boolean }): Promise<void> {
  const { PATIENT, withClient } = await import("../../client.js");
  await withClient(manifest, options, async (client) => {
    const result = await client.readResource({ uri }, PATIENT);
    if (options.json) return printJson(result);
    for (const contents of result.contents) {
      if ("blob" in contents && !process.stdout.isTTY) writeOut(Buffer.from(contents.blob, "base64"));
      else print(contentsText(contents));
    }
  });
}

export const read: DefineCommand = (program) => {
  const command = program
    .command("read")
    .description("read a resource through the real server and print it")
    .argument("<manifest>", MANIFEST_HELP)
    .argument("<uri>", "the resource's URI")
    .option("--json", "print the whole result");
  withRunOptions(command).action(run);
  withExamples(command, ["mcpgen read . rates://2026-04-13"]);
};
