import { spawn } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { createInterface } from "node:readline";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { Client as ClientV1 } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport as StdioClientTransportV1 } from "@modelcontextprotocol/sdk/client/stdio.js";
import * as typesV1 from "@modelcontextprotocol/sdk/types.js";
import { onTestFinished } from "vitest";
import { BIN, childEnv } from "./cli.js";

/** `2026-07-28` is @modelcontextprotocol/client pinned to that revision; `v1` is @modelcontextprotocol/sdk. */
export const ERAS = ["2026-07-28", "v1"];

const REQUESTS = {
  elicitation: ["elicitation/create", typesV1.ElicitRequestSchema],
  sampling: ["sampling/createMessage", typesV1.CreateMessageRequestSchema],
  roots: ["roots/list", typesV1.ListRootsRequestSchema],
};

export const textOf = (result) => result.content.map((block) => block.text).join("\n");

/**
 * An unconnected client of one era, with one way of doing what the two SDKs spell differently.
 * `answers` maps elicitation, sampling and roots to functions that take the request's params.
 */
export function createClient(era, answers = {}, name = "test") {
  const isV1 = era === "v1";
  const info = { name, version: "1.0.0" };
  const capabilities = Object.fromEntries(Object.keys(answers).map((name) => [name, {}]));
  const client = isV1
    ? new ClientV1(info, { capabilities })
    : new Client(info, { capabilities, versionNegotiation: { mode: { pin: era } } });
  for (const [name, answer] of Object.entries(answers))
    client.setRequestHandler(REQUESTS[name][isV1 ? 1 : 0], ({ params }) => answer(params));
  const notifications = [];
  client.fallbackNotificationHandler = async (notification) => void notifications.push(notification);
  onTestFinished(() => client.close());
  return Object.assign(client, {
    notifications,
    call: (name, args, options) =>
      client.callTool({ name, arguments: args }, ...(isV1 ? [undefined, options] : [options])),
    /** Resolves to a function that ends the subscription. */
    async watch(uri) {
      if (isV1)
        return client.subscribeResource({ uri }).then(() => () => client.unsubscribeResource({ uri }));
      const subscription = await client.listen({ resourceSubscriptions: [uri] });
      return () => subscription.close();
    },
  });
}

/** Spawns `mcpgen serve` away from the manifest's folder, as hosts do, and connects a client. */
export async function connect(era, manifest, { env, args = [], answers } = {}) {
  const client = createClient(era, answers);
  const Transport = era === "v1" ? StdioClientTransportV1 : StdioClientTransport;
  const transport = new Transport({
    command: process.execPath,
    args: [BIN, "serve", manifest, ...args],
    env: childEnv(env),
    cwd: tmpdir(),
    stderr: "pipe",
  });
  client.stderr = "";
  transport.stderr.on("data", (chunk) => {
    client.stderr += chunk;
  });
  await client.connect(transport);
  return client;
}

/** A spawned server that the test talks to line by line. */
export function rawServer(manifest, { env, args = [] } = {}) {
  const child = spawn(process.execPath, [BIN, "serve", manifest, ...args], { env: childEnv(env) });
  onTestFinished(() => void child.kill());
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  let lastId = 0;
  const server = {
    child,
    stderr: "",
    exited: once(child, "close"),
    write: (text) => child.stdin.write(text),
    next: async () => JSON.parse((await lines.next()).value),
    request(method, params) {
      server.write(`${JSON.stringify({ jsonrpc: "2.0", id: ++lastId, method, params })}\n`);
      return server.next();
    },
    initialize: (protocolVersion = "2025-11-25") =>
      server.request("initialize", {
        protocolVersion,
        capabilities: {},
        clientInfo: { name: "test", version: "1.0.0" },
      }),
  };
  child.stderr.on("data", (chunk) => {
    server.stderr += chunk;
  });
  return server;
}
