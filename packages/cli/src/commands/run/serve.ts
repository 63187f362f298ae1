import { type Command, InvalidArgumentError } from "commander";
import {
  type DefineCommand,
  MANIFEST_HELP,
  withChoiceOptions,
  withExamples,
  withRunOptions,
} from "../options.js";
import type { ServeOptions } from "./serve-run.js";

function parseHost(text: string): string {
  if (text.trim() === "") throw new InvalidArgumentError("Give a host name or an address, such as 0.0.0.0.");
  return text.replace(/^\[(.*)\]$/, "$1");
}

export function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError("Give a number from 0 to 65535.");
  return Number(text);
}

export function withServeOptions(command: Command): Command {
  command
    .option("--http", "serve Streamable HTTP at /mcp instead of stdio")
    .option("--host <host>", "the address to listen on (default: 127.0.0.1)", parseHost)
    .option("--port <port>", "the port to listen on; 0 picks a free one (default: 3000)", parsePort);
  return withRunOptions(withChoiceOptions(command), "info");
}

export const serve: DefineCommand = (program) => {
  const command = program
    .command("serve")
    .description("serve a manifest over stdio, or over HTTP")
    .argument("[manifest]", MANIFEST_HELP, ".");
  withServeOptions(command)
    .option("--watch", "reload when the manifest, its includes, .env or its handlers change")
    .action(async (manifest: string, options: ServeOptions & { watch?: boolean }) => {
      const { runServe } = await import("./serve-run.js");
      if (!options.watch) return runServe(manifest, options);
      const { openWatched } = await import("../../watch.js");
      return runServe(manifest, options, (opening) => openWatched(manifest, opening));
    });
  withExamples(command, [
    "mcpgen serve manifest.yaml",
    "mcpgen serve . --exclude 'delete_*' --dotenv prod.env",
    "mcpgen serve . --watch",
    "mcpgen serve . --http --port 8080",
  ]);
};
