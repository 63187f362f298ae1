import type { Reading } from "@mcpgen/core/manifest";
import { type Catalog, flushSpans, type OpenOptions, type Service, startAudit } from "@mcpgen/core/serving";
import { answerOpening, type Streams } from "@mcpgen/core/transport";
import { UsageError } from "../../exit.js";
import { catalogOf, serviceFor } from "../../open.js";
import { stderrLog } from "../../print/log.js";
import { onOutputClosed, writeOut } from "../../print/output.js";
import { onStopSignal } from "../../signals.js";
import { logUncaught } from "../../uncaught.js";
import type { RunOptions, SelectOptions } from "../options.js";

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

interface Client {
  streams: Streams;
  /** Settles on a signal to stop, or when nobody reads the replies. */
  stopped: Promise<void>;
}

/** With a catalog, it answers what the client opens with, before the rest of the server loads. */
async function meetClient(catalog?: Catalog): Promise<Client> {
  const stopped = new Promise<void>((resolve) => {
    onStopSignal(resolve);
    onOutputClosed(resolve);
  });
  const streams = { input: process.stdin, write: writeOut };
  return { stopped, streams: catalog ? await answerOpening(catalog, streams) : streams };
}

async function overStdio(service: Service, { streams, stopped }: Client): Promise<void> {
  const { serveStreams } = await import("@mcpgen/core/transport");
  const serving = serveStreams(service, streams);
  void stopped.then(serving.close);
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
  // A service's log is read by a collector, unless someone is watching.
  const log = stderrLog(options.logLevel, options.http && !process.stderr.isTTY ? "json" : "text");
  const opening = { log, ...options };
  let service = await openOtherwise?.(opening);
  let client: Client | undefined;
  if (!service) {
    const catalog = await catalogOf(manifest, opening);
    // An owner may add to the lists, and an audit file that cannot be written must stop the start.
    if (!options.http && !options.extend && catalog.manifest.server?.audit === undefined)
      client = await meetClient(catalog);
    service = await serviceFor(catalog, opening);
  }
  startAudit(service);
  logUncaught(() => service.catalog.runtime.log);
  await (options.http ? overHttp(service, options) : overStdio(service, client ?? (await meetClient())));
  await service.close();
  await flushSpans();
}
