import { once } from "node:events";
import { createServer } from "node:http";
import { createClient, folder, textOf } from "@mcpgen/testing";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import { InMemoryTransport } from "@modelcontextprotocol/sdk/inMemory.js";
import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { StreamableHTTPServerTransport } from "@modelcontextprotocol/sdk/server/streamableHttp.js";
import { expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { load } from "../src/index.ts";

const MANIFEST = {
  name: "joined",
  tools: {
    double: { input: { n: "number" }, returns: "{{multiply n 2}}" },
    shared: { returns: "the manifest's" },
    run: { handler: "run" },
    who: { scopes: ["admin"], returns: "{{@caller.id}}" },
  },
  resources: { note: { uri: "note://{id}", returns: "note {{id}}" } },
  prompts: { greet: { input: { tone: { type: "string", enum: ["warm", "cold"] } }, body: "Be {{tone}}" } },
};
const FORM = {
  message: "Name?",
  requestedSchema: { type: "object", properties: { name: { type: "string" } } },
};
const say = (text) => ({ content: [{ type: "text", text }] });

async function appOf(run = () => "ran", manifest = MANIFEST) {
  const app = await load(folder({ "manifest.yaml": manifest }), { handlers: { run } });
  onTestFinished(() => app.close());
  return app;
}

function serverWith(app) {
  const server = new McpServer({ name: "old", version: "1.0.0" });
  server.registerTool("before", { inputSchema: { text: z.string() } }, ({ text }) => say(text));
  app.register(server);
  server.registerTool("shared", {}, () => say("the server's"));
  server.registerTool("ask", {}, async () => say((await server.server.elicitInput(FORM)).content.name));
  server.registerPrompt("own", {}, () => ({ messages: [] }));
  return server;
}

async function connected(server, answers) {
  const [clientSide, serverSide] = InMemoryTransport.createLinkedPair();
  const client = createClient("v1", answers);
  await server.connect(serverSide);
  await client.connect(clientSide);
  return client;
}

test("the manifest stands beside what is registered before and after it", async () => {
  const client = await connected(serverWith(await appOf()));
  expect(client.getServerVersion().name).toBe("old");
  const { tools } = await client.listTools();
  expect(tools.map(({ name }) => name)).toEqual(["double", "shared", "run", "who", "before", "ask"]);
  expect(textOf(await client.call("double", { n: "4" }))).toBe("8");
  expect(textOf(await client.call("before", { text: "mine" }))).toBe("mine");
  expect(textOf(await client.call("shared"))).toBe("the manifest's");
  expect((await client.readResource({ uri: "note://7" })).contents[0].text).toBe("note 7");
  expect((await client.listPrompts()).prompts.map(({ name }) => name)).toEqual(["greet", "own"]);
  const asked = { ref: { type: "ref/prompt", name: "greet" }, argument: { name: "tone", value: "w" } };
  expect((await client.complete(asked)).completion.values).toEqual(["warm"]);
  await expect(client.getPrompt({ name: "gret" })).rejects.toThrow('Did you mean "greet"?');
});

test("two manifests join one server", async () => {
  const server = serverWith(await appOf(async (_, { elicit }) => (await elicit(FORM)).content.name));
  (await appOf(undefined, { name: "second", tools: { more: { returns: "more" } } })).register(server);
  const client = await connected(server, {
    elicitation: () => ({ action: "accept", content: { name: "World" } }),
  });
  const answers = await Promise.all(["more", "run", "ask"].map((name) => client.call(name)));
  expect(answers.map(textOf)).toEqual(["more", "World", "World"]);
});

test("progress, logs and cancellation cross over, and closing stops the work", async () => {
  const signals = [];
  const app = await appOf((_, { progress, log, signal }) => {
    signals.push(signal);
    log("debug", "hidden");
    log("error", "shown");
    progress(1, 2);
    return once(signal, "abort");
  });
  const client = await connected(serverWith(app));
  await client.setLoggingLevel("warning");
  const cancel = new AbortController();
  const onprogress = () => cancel.abort(new Error("enough"));
  await expect(client.call("run", {}, { signal: cancel.signal, onprogress })).rejects.toThrow("enough");
  await expect.poll(() => signals[0].aborted).toBe(true);
  expect(client.notifications.map(({ params }) => params.data)).toEqual(["shown"]);

  const second = client.call("run").catch(() => "closed");
  await expect.poll(() => signals.length).toBe(2);
  await client.close();
  expect(await second).toBe("closed");
  await expect.poll(() => signals[1].aborted).toBe(true);
});

test("over stateless HTTP, the caller and the scopes come from the server's own auth", async () => {
  const app = await appOf();
  const http = createServer(async (request, response) => {
    if (request.headers.authorization) request.auth = { token: "t", clientId: "ada", scopes: ["admin"] };
    const transport = new StreamableHTTPServerTransport({ sessionIdGenerator: undefined });
    await serverWith(app).connect(transport);
    await transport.handleRequest(request, response);
  });
  await once(http.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void http.close().closeAllConnections());
  const clientWith = async (headers) => {
    const client = createClient("v1");
    const url = new URL(`http://127.0.0.1:${http.address().port}`);
    await client.connect(new StreamableHTTPClientTransport(url, { requestInit: { headers } }));
    return client;
  };
  const [ada, nobody] = [await clientWith({ authorization: "Bearer t" }), await clientWith({})];
  expect(textOf(await ada.call("who"))).toBe("ada");
  expect(textOf(await nobody.call("before", { text: "mine" }))).toBe("mine");
  await expect(nobody.call("who")).rejects.toThrow("Insufficient scope");
});

test("a connected server is refused", async () => {
  const [app, server] = [await appOf(), new McpServer({ name: "old", version: "1.0.0" })];
  await connected(server);
  expect(() => app.register(server)).toThrow("before the server connects");
});
