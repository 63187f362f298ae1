import type { OpenOptions } from "@mcpgen/core/open";
import { startAudit } from "@mcpgen/core/server/audit";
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
  options: RunOptions & OpenOptions & { dryRun?: boolean },
  use: (client: Client, service: Service) => Promise<void>,
): Promise<void> {
  const service = await open(manifest, options);
  if (!options.dryRun) startAudit(service);
  const capabilities = { elicitation: { form: {}, url: {} } };
  const client = new Client({ name: "mcpgen", version: packageVersion() }, { capabilities });
  client.setRequestHandler("elicitation/create", async ({ params }) => {
    const { askUser, isConfirmation } = await import("./ask-user.js");
    // A dry run does nothing that would need a yes.
    if (options.dryRun && isConfirmation(params)) return { action: "accept", content: {} };
    if (process.stdin.isTTY && process.stderr.isTTY) return askUser(params, process.stdin, process.stderr);
    printNote(`"${params.message}" is a question for the user. Run this in a terminal to answer it.`);
    return { action: "cancel" };
  });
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
