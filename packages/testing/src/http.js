// Clients for servers on HTTP: the SDKs', and a bare one that can send what they never would.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { StreamableHTTPClientTransport as TransportV1 } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import { expect, onTestFinished } from "vitest";
import { BIN, childEnv } from "./cli.js";
import { createClient } from "./clients.js";

const bearer = (token) => (token ? { authorization: `Bearer ${token}` } : {});

export async function connectHttp(era, url, { token, answers, fetch, name } = {}) {
  const client = createClient(era, answers, name);
  const Transport = era === "v1" ? TransportV1 : StreamableHTTPClientTransport;
  await client.connect(new Transport(new URL(url), { fetch, requestInit: { headers: bearer(token) } }));
  return client;
}

/** One request on a connection of its own. `message` is the JSON body, or the last event of a stream. */
export async function http(url, { method = "GET", headers, token, body, signal } = {}) {
  const given = Object.entries({ ...bearer(token), ...headers }).filter(([, value]) => value !== undefined);
  const outgoing = request(url, { method, headers: Object.fromEntries(given), agent: false, signal });
  const [response] = await once(outgoing.on("error", () => {}).end(body), "response");
  const text = Buffer.concat(await response.toArray()).toString();
  const json = /json/.test(response.headers["content-type"]) ? text : text.match(/(?<=^data: ).*/gm)?.at(-1);
  return { status: response.statusCode, headers: response.headers, text, message: json && JSON.parse(json) };
}

export const POST_HEADERS = {
  "content-type": "application/json",
  accept: "application/json, text/event-stream",
};

/** One JSON-RPC request, with all that its era requires. `headers` change or remove those. */
export function rpc(
  url,
  method,
  params = {},
  { era = "2026-07-28", capabilities = {}, id = 1, headers, ...options } = {},
) {
  const isModern = era !== "v1";
  const envelope = {
    "io.modelcontextprotocol/protocolVersion": era,
    "io.modelcontextprotocol/clientCapabilities": capabilities,
  };
  const standard = isModern && {
    "mcp-protocol-version": era,
    "mcp-method": method,
    "mcp-name": params.name ?? params.uri,
  };
  const sent = isModern ? { ...params, _meta: { ...envelope, ...params._meta } } : params;
  return http(url, {
    method: "POST",
    headers: { ...POST_HEADERS, ...standard, ...headers },
    body: JSON.stringify({ jsonrpc: "2.0", id, method, params: sent }),
    ...options,
  });
}

/** Spawns `mcpgen serve --http` on a free port. */
export async function spawnHttp(manifest, { env, args = [] } = {}) {
  const child = spawn(process.execPath, [BIN, "serve", manifest, "--http", "--port", "0", ...args], {
    env: childEnv(env),
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  const server = { child, stdout: "", stderr: "", exited: once(child, "close") };
  for (const name of ["stdout", "stderr"]) {
    child[name].on("data", (chunk) => {
      server[name] += chunk;
    });
  }
  await expect.poll(() => server.stderr).toMatch(/Serving .* on http/);
  server.url = /http:[^"]+\/mcp/.exec(server.stderr)[0];
  return server;
}
