import type { TestSpec } from "@mcpgen/core/manifest";
import type { Service } from "@mcpgen/core/serving";
import { Client, InMemoryTransport } from "@modelcontextprotocol/client";
import { Answers } from "./answers.js";
import { sendAs } from "./caller.js";

/** A real client of the real server, which calls as the test's `caller` and answers with its `answers`. */
export async function connectAs(
  test: TestSpec,
  service: Service,
  answers = new Answers(test.answers),
): Promise<Client> {
  const client = new Client({ name: "mcpgen-test", version: "1" }, { capabilities: { elicitation: {} } });
  client.setRequestHandler("elicitation/create", ({ params }) => answers.to(params));
  const [clientSide, serverSide] = InMemoryTransport.createLinkedPair();
  if (test.caller) sendAs(clientSide, test.caller);
  await service.createServer().connect(serverSide);
  await client.connect(clientSide);
  return client;
}
