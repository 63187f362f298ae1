// Bare JSON-RPC clients, so that the driver leaves as much of the machine as it can to the server.
import { once } from "node:events";
import { Agent, request } from "node:http";
import { connect } from "node:net";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";

const CLIENT = { name: "bench", version: "1.0.0" };
const LEGACY = "2025-11-25";
const STATELESS = "2026-07-28";

const ENVELOPE = {
  "io.modelcontextprotocol/protocolVersion": STATELESS,
  "io.modelcontextprotocol/clientInfo": CLIENT,
  "io.modelcontextprotocol/clientCapabilities": {},
};

/** Shakes hands as a 2025 client, which every contender understands. */
export async function stdioClient(child) {
  const waiting = new Map();
  let lastId = 0;
  const write = (message) => child.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`);
  createInterface({ input: child.stdout }).on("line", (line) => {
    const message = JSON.parse(line);
    if (message.method === "ping") write({ id: message.id, result: {} });
    if (message.method) return;
    waiting.get(message.id)(message);
    waiting.delete(message.id);
  });
  child.on("exit", () => {
    for (const settle of waiting.values()) settle({ error: "The server exited." });
  });
  const send = (method, params) =>
    new Promise((resolve) => {
      if (child.exitCode !== null) resolve({ error: "The server exited." });
      waiting.set(++lastId, resolve);
      write({ id: lastId, method, params });
    });
  await send("initialize", { protocolVersion: LEGACY, capabilities: {}, clientInfo: CLIENT });
  write({ method: "notifications/initialized" });
  return { send, close: () => {} };
}

async function untilListening(child, port) {
  while (child.exitCode === null) {
    const socket = connect(port, "127.0.0.1");
    const isOpen = await once(socket, "connect").then(Boolean, () => false);
    socket.destroy();
    if (isOpen) return;
    await sleep(20);
  }
  throw new Error("The server exited.");
}

/** Posts each request by itself, with no session. */
export async function httpClient(child, port, stateless) {
  await untilListening(child, port);
  const agent = new Agent({ keepAlive: true });
  let lastId = 0;
  const send = (method, params = {}) =>
    new Promise((resolve, reject) => {
      const headers = {
        "content-type": "application/json",
        accept: "application/json, text/event-stream",
        "mcp-protocol-version": stateless ? STATELESS : LEGACY,
        ...(stateless && { "mcp-method": method, ...(params.name && { "mcp-name": params.name }) }),
      };
      const outgoing = request(
        { host: "127.0.0.1", port, path: "/mcp", method: "POST", headers, agent },
        (response) => {
          let body = "";
          response.setEncoding("utf8").on("data", (chunk) => {
            body += chunk;
          });
          response.on("end", () => {
            const json = body.startsWith("{") ? body : /^data: (\{.*)$/m.exec(body)?.[1];
            resolve(json ? JSON.parse(json) : { error: `${response.statusCode} ${body}` });
          });
        },
      );
      outgoing.on("error", reject).end(
        JSON.stringify({
          jsonrpc: "2.0",
          id: ++lastId,
          method,
          params: stateless ? { ...params, _meta: ENVELOPE } : params,
        }),
      );
    });
  return { send, close: () => agent.destroy() };
}
