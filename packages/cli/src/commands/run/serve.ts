import type { Reading } from "@mcpgen/core/manifest";
import type { OpenOptions, Service } from "@mcpgen/core/serving";
import { type Command, InvalidArgumentError } from "commander";
import { UsageError } from "../../exit.js";
import { stderrLog } from "../../print/log.js";
import { onOutputClosed, writeOut } from "../../print/output.js";
import { onStopSignal } from "../../signals.js";
import { logUncaught } from "../../uncaught.js";
import {
  type DefineCommand,
  MANIFEST_HELP,
  type RunOptions,
  type SelectOptions,
  withChoiceOptions,
  withExamples,
  withRunOptions,
} from "../options.js";

export interface ServeOptions extends RunOptions, SelectOptions {
  http?: boolean;
  host?: string;
  port?: number;
}

function announce({ catalog }: Service, where: string, publicUrl?: string): void {
  const { manifest, runtime, tools, resources, prompts } = catalog;
  const counts = { tools: tools.size, resources: resources.size, prompts: prompts.size };
  runtime.log("info", `Serving ${manifest.name} on ${where}`, { ...counts, publicUrl });
}

async function overStdio(service: Service): Promise<void> {
  const { serveStreams } = await import("@mcpgen/core/transport");
  const serving = serveStreams(service, { input: process.stdin, write: writeOut });
  onStopSignal(() => void serving.close());
  onOutputClosed(() => void serving.close());
  announce(service, "stdio");
  const { log, program } = service.catalog.runtime;
  const hint = program ? "" : ' To try it by hand, press Ctrl+C and run "mcpgen list".';
  if (process.stdin.isTTY) log("info", `Waiting for an MCP client.${hint}`);
  await serving.closed;
}

async function overHttp(service: Service, { host = "127.0.0.1", port = 3000 }: ServeOptions): Promise<void> {
  const { serveHttp } = await import("@mcpgen/core/transport");
  const serving = await serveHttp(service, host, port);
  const stopped = new Promise<void>((resolve) => onStopSignal(resolve));
  announce(service, serving.url, serving.publicUrl);
  await stopped;
  service.catalog.runtime.log("info", "Stopping once the calls in flight are answered");
  await serving.close();
}

export async function runServe(
  manifest: string | Reading,
  options: ServeOptions & OpenOptions,
  openOtherwise?: (options: OpenOptions) => Promise<Service>,
): Promise<void> {
  if (!options.http && (options.host ?? options.port) !== undefined)
    throw new UsageError("--host and --port are for serving over HTTP. Add --http.");
  const { open } = await import("../../open.js");
  const { startAudit } = await import("@mcpgen/core/serving");
  const { flushSpans } = await import("@mcpgen/core/serving");
  // A service's log is read by a collector, unless someone is watching.
  const log = stderrLog(options.logLevel, options.http && !process.stderr.isTTY ? "json" : "text");
  const service = await (openOtherwise?.({ log, ...options }) ?? open(manifest, { log, ...options }));
  startAudit(service);
  logUncaught(() => service.catalog.runtime.log);
  await (options.http ? overHttp(service, options) : overStdio(service));
  await service.close();
  await flushSpans();
}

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
