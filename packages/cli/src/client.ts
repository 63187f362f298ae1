import type { OpenOptions } from "@mcpgen/core/open";
import type { Service } from "@mcpgen/core/server/service";
import { milliseconds } from "@mcpgen/core/support/units";
import { textOf } from "@mcpgen/core/template/text";
import { Client, InMemoryTransport, type RequestOptions } from "@modelcontextprotocol/client";
import type { RunOptions } from "./commands/options.js";
import { packageVersion } from "./installation.js";
import { open } from "./open.js";
import { printNote } from "./print/output.js";
import { onStopSignal } from "./signals.js";

/** The manifest's own timeout is the one that counts. */
export const PATIENT: RequestOptions = { timeout: milliseconds("24d") };

/** Runs `use` with a real client that is connected to the manifest's real server. */
export async function withClient(
  manifest: string,
  options: RunOptions & OpenOptions,
  use: (client: Client, service: Service) => Promise<void>,
): Promise<void> {
  const service = await open(manifest, options);
  const client = new Client({ name: "mcpgen", version: packageVersion() });
  client.setNotificationHandler("notifications/message", ({ params }) =>
    printNote(`${params.level}: ${textOf(params.data)}`),
  );
  const [clientSide, serverSide] = InMemoryTransport.createLinkedPair();
  onStopSignal(() => void service.close());
  try {
    await service.createServer().connect(serverSide);
    await client.connect(clientSide);
    await use(client, service);
  } finally {
    await client.close();
    await service.close();
  }
}
