import { type CallerSpec, sendAs } from "@mcpgen/check/test";
import { textOf } from "@mcpgen/core/languages";
import { type OpenOptions, type Service, startAudit } from "@mcpgen/core/serving";
import { milliseconds } from "@mcpgen/core/support";
import { Client, InMemoryTransport, type RequestOptions } from "@modelcontextprotocol/client";
import { type AnswerFlags, Answers } from "./answers.js";
import type { RunOptions } from "./commands/options.js";
import { packageVersion } from "./installation.js";
import { open } from "./open.js";
import { printable, printNote } from "./print/output.js";
import { onStopSignal } from "./signals.js";
import { logUncaught } from "./uncaught.js";

/** The manifest's own timeout is the one that counts. */
export const PATIENT: RequestOptions = { timeout: milliseconds("24d") };

/** Runs `use` with a real client that is connected to the manifest's real server. */
export async function withClient(
  manifest: string,
  options: RunOptions & OpenOptions & AnswerFlags & { caller?: CallerSpec },
  use: (client: Client, service: Service) => Promise<void>,
): Promise<void> {
  const answers = new Answers(options);
  const service = await open(manifest, options);
  logUncaught(() => service.catalog.runtime.log);
  if (!options.dryRun) startAudit(service);
  const capabilities = { elicitation: { form: {}, url: {} } };
  const client = new Client({ name: "mcpgen", version: packageVersion() }, { capabilities });
  client.setRequestHandler("elicitation/create", ({ params }) => answers.to(params));
  client.setNotificationHandler("notifications/message", ({ params }) =>
    printNote(printable(`${params.level}: ${textOf(params.data)}`)),
  );
  const [clientSide, serverSide] = InMemoryTransport.createLinkedPair();
  if (options.caller) sendAs(clientSide, options.caller);
  onStopSignal(() => void service.close());
  try {
    await service.createServer().connect(serverSide);
    await client.connect(clientSide);
    await use(client, service);
    answers.warnOfUnused();
  } finally {
    await client.close();
    await service.close();
  }
}
