import type { TestSpec } from "@mcpgen/core/manifest/schema/tests";
import type { Service } from "@mcpgen/core/server/service";
import { isFields, own } from "@mcpgen/core/support/values";
import { Client, type ElicitResult, InMemoryTransport } from "@modelcontextprotocol/client";

/** A real client of the real server, which calls as the test's `caller` and answers with its `answers`. */
export async function connectAs({ caller, answers = "accept" }: TestSpec, service: Service): Promise<Client> {
  const client = new Client({ name: "mcpgen-test", version: "1" }, { capabilities: { elicitation: {} } });
  client.setRequestHandler("elicitation/create", ({ params }) =>
    answerOf(answers, own(own(params, "requestedSchema"), "properties")),
  );
  const [clientSide, serverSide] = InMemoryTransport.createLinkedPair();
  if (caller) {
    const { id = "test", scopes = [], claims } = caller;
    const authInfo = { token: "test", clientId: id, scopes, extra: claims };
    const send = clientSide.send.bind(clientSide);
    clientSide.send = (message, options) => send(message, { ...options, authInfo });
  }
  await service.createServer().connect(serverSide);
  await client.connect(clientSide);
  return client;
}

/** A call may ask several times, so each question gets the values that it asks for. */
function answerOf(answers: NonNullable<TestSpec["answers"]>, asked: unknown): ElicitResult {
  if (answers === "decline" || answers === "cancel") return { action: answers };
  const given = Object.entries(isFields(answers) ? answers : {});
  const content = Object.fromEntries(given.filter(([name]) => own(asked, name) !== undefined));
  return { action: "accept", content: content as ElicitResult["content"] };
}
