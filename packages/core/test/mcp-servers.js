// Other MCP servers, built with each SDK. Run as a program, it serves one on stdio.
import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { Server as ServerV1 } from "@modelcontextprotocol/sdk/server/index.js";
import { StdioServerTransport } from "@modelcontextprotocol/sdk/server/stdio.js";
import * as v1 from "@modelcontextprotocol/sdk/types.js";
import { Server } from "@modelcontextprotocol/server";
import { serveStdio } from "@modelcontextprotocol/server/stdio";

export const PROGRAM = fileURLToPath(import.meta.url);

const INFO = { name: "other", version: "1.0.0" };
const OPTIONS = { capabilities: { tools: {}, resources: {}, prompts: {} } };
const text = (value) => ({
  content: [{ type: "text", text: typeof value === "string" ? value : JSON.stringify(value) }],
});

let hanging = 0;

const TOOLS = {
  echo: (args) => text(args),
  typed: () => ({ ...text("Seven."), structuredContent: { count: 7 } }),
  big: () => ({ ...text('{"id":9007199254740993}'), structuredContent: { id: 2 ** 53 } }),
  picture: () => ({ content: [{ type: "image", mimeType: "image/png", data: "AP8=" }] }),
  fail: () => ({ ...text("Out of stock."), isError: true }),
  large: () => text("x".repeat(20_000)),
  status: () => text({ pid: process.pid, hanging, env: process.env }),
  helper: () => text([process.pid, spawn(process.execPath, ["-e", "setInterval(() => {}, 1000)"]).pid]),
  hang: (_, signal) =>
    new Promise(() => {
      hanging++;
      signal.addEventListener("abort", () => hanging--);
    }),
  crash() {
    console.error("Out of memory.");
    process.exit(3);
  },
};

const HANDLERS = {
  "tools/list": [v1.ListToolsRequestSchema, () => ({ tools: [] })],
  "tools/call": [v1.CallToolRequestSchema, (params, signal) => TOOLS[params.name](params.arguments, signal)],
  "resources/read": [
    v1.ReadResourceRequestSchema,
    ({ uri }) => {
      if (uri.endsWith("none"))
        throw Object.assign(new Error("No such note"), { code: -32002, data: { uri } });
      return { contents: [{ uri, mimeType: "text/markdown", text: `Note ${uri}` }] };
    },
  ],
  "prompts/get": [
    v1.GetPromptRequestSchema,
    (params) => ({ messages: [{ role: "assistant", content: text(params.arguments).content[0] }] }),
  ],
};

export function olderServer() {
  const server = new ServerV1(INFO, OPTIONS);
  for (const [schema, handle] of Object.values(HANDLERS))
    server.setRequestHandler(schema, ({ params }, { signal }) => handle(params, signal));
  return server;
}

export function newerServer() {
  const server = new Server(INFO, OPTIONS);
  for (const [method, [, handle]] of Object.entries(HANDLERS))
    server.setRequestHandler(method, ({ params }, { mcpReq }) => handle(params, mcpReq.signal));
  return server;
}

if (process.argv[1] === PROGRAM) {
  console.log("A stray line.");
  if (process.argv[2] === "older") await olderServer().connect(new StdioServerTransport());
  else serveStdio(newerServer, { legacy: "reject" });
}
