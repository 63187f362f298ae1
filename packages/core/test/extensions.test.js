import { PassThrough } from "node:stream";
import { folder, rpc } from "@mcpgen/testing";
import { Client, InMemoryTransport } from "@modelcontextprotocol/client";
import { McpServer as McpServerV1 } from "@modelcontextprotocol/sdk/server/mcp.js";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { openService } from "../src/open.js";
import { registerOnV1 } from "../src/sdk-v1/register.js";
import { serveHttp } from "../src/transport/http/serve.js";
import { serveStreams } from "../src/transport/stdio.js";

const MODERN = "2026-07-28";
const ID = "com.example/shelves";
const OPENING = {
  protocolVersion: "2025-11-25",
  capabilities: {},
  clientInfo: { name: "test", version: "1" },
};
const ENVELOPE = {
  "io.modelcontextprotocol/protocolVersion": MODERN,
  "io.modelcontextprotocol/clientCapabilities": {},
};

const shelves = {
  capabilities: { extensions: { [ID]: { deep: true } } },
  methods: {
    "shelves/get": {
      namedBy: "name",
      route: async ({ message, catalog }) => ({
        shelf: `${message.params.name} of ${catalog.manifest.name}`,
      }),
    },
  },
};

async function serviceWith(...extensions) {
  const manifest = { name: "shop", tools: { greet: { returns: "Hello" } } };
  const service = await openService(folder({ "manifest.yaml": manifest }));
  onTestFinished(() => service.close());
  for (const extension of extensions) service.use(extension);
  return service;
}

async function listening(service) {
  const { url, close } = await serveHttp(service, "127.0.0.1", 0);
  onTestFinished(() => void close());
  return url;
}

async function overHttp(service, era) {
  const url = await listening(service);
  return async (method, params) => (await rpc(url, method, params, { era })).message;
}

function overStdio(service, era) {
  const input = new PassThrough();
  let answer;
  const { close } = serveStreams(service, { input, write: (line) => answer(JSON.parse(line)) });
  onTestFinished(close);
  let id = 0;
  return (method, given) =>
    new Promise((resolve) => {
      answer = resolve;
      const params = era === MODERN ? { ...given, _meta: ENVELOPE } : given;
      input.write(`${JSON.stringify({ jsonrpc: "2.0", id: ++id, method, params })}\n`);
    });
}

describe.each([
  ["stdio", MODERN, overStdio],
  ["stdio", "v1", overStdio],
  ["HTTP", MODERN, overHttp],
  ["HTTP", "v1", overHttp],
])("on %s, era %s", (_, era, connect) => {
  const open = (send) => (era === MODERN ? send("server/discover") : send("initialize", OPENING));

  test("an extension's capability is declared beside the others, and its method answers", async () => {
    const other = { capabilities: { extensions: { "com.example/other": {} } } };
    const send = await connect(await serviceWith(shelves, other), era);
    expect((await open(send)).result.capabilities).toEqual({
      logging: {},
      tools: { listChanged: false },
      extensions: { [ID]: { deep: true }, "com.example/other": {} },
    });
    expect((await send("shelves/get", { name: "top" })).result.shelf).toBe("top of shop");
    expect((await send("shelves/put", {})).error.code).toBe(-32601);
  });

  test("extensions stand around a tool's call, the first outermost", async () => {
    const adding = (text) => ({
      async around(_request, serve) {
        const result = await serve();
        return { ...result, content: [...result.content, { type: "text", text }] };
      },
    });
    const send = await connect(await serviceWith(adding("outer"), adding("inner")), era);
    await open(send);
    const { content } = (await send("tools/call", { name: "greet" })).result;
    expect(content.map(({ text }) => text)).toEqual(["Hello", "inner", "outer"]);
  });
});

test.each([MODERN, "v1"])(
  "over HTTP in era %s, no declared method makes a server for each request",
  async (era) => {
    const onServer = vi.fn();
    const service = await serviceWith({ ...shelves, onServer });
    const send = await overHttp(service, era);
    for (const [method, { lasts }] of service.methods)
      if (!lasts)
        await send(method, {
          name: "a",
          ...(method === "resources/read" && { name: undefined, uri: "a://b" }),
        });
    await send("server/discover");
    expect(onServer).toHaveBeenCalledTimes(1);
  },
);

test("an older client's lasting request gets a server of its own", async () => {
  const servers = new Set();
  const route = async ({ server }) => ({ count: servers.add(server).size });
  const methods = { "shelves/hold": { namedBy: undefined, route, lasts: true } };
  const send = await overHttp(await serviceWith({ methods }), "v1");
  await send("shelves/hold");
  expect((await send("shelves/hold")).result.count).toBe(2);
});

test("2026-07-28 has no resources/subscribe", async () => {
  const manifest = { name: "shop", resources: { note: { uri: "note://a", returns: "A" } } };
  const service = await openService(folder({ "manifest.yaml": manifest }));
  onTestFinished(() => service.close());
  const { status, message } = await rpc(await listening(service), "resources/subscribe", { uri: "note://a" });
  expect([status, message.error.code]).toEqual([404, -32601]);
});

test("a server of the older SDK gets an extension too", async () => {
  const server = new McpServerV1({ name: "own", version: "1" });
  registerOnV1(await serviceWith(shelves), server);
  const client = new Client({ name: "test", version: "1" });
  const [clientSide, serverSide] = InMemoryTransport.createLinkedPair();
  await server.connect(serverSide);
  await client.connect(clientSide);
  onTestFinished(() => client.close());
  const request = { method: "shelves/get", params: { name: "top" } };
  expect(await client.request(request, z.object({ shelf: z.string() }))).toEqual({ shelf: "top of shop" });
});

test("an extension closes with its service", async () => {
  const close = vi.fn();
  await (await serviceWith({ close })).close();
  expect(close).toHaveBeenCalledOnce();
});

test("a second route for a method is refused, and so is an extension that comes after a server", async () => {
  const service = await serviceWith(shelves);
  expect(() => service.use(shelves)).toThrow("shelves/get already has a route");
  service.createServer();
  expect(() => service.use({})).toThrow("before the first server");
});
