// The servers of mcp-servers.js on loopback. `refuse(request)` may answer a request in their place.
import { randomUUID } from "node:crypto";
import { upstream } from "@mcpgen/testing";
import { SSEServerTransport } from "@modelcontextprotocol/sdk/server/sse.js";
import { WebStandardStreamableHTTPServerTransport } from "@modelcontextprotocol/sdk/server/webStandardStreamableHttp.js";
import { createMcpHandler } from "@modelcontextprotocol/server";
import { newerServer, olderServer } from "./mcp-servers.js";

const gated = (refuse, answer) =>
  upstream((request, response) => refuse?.(request) ?? answer(request, response));

/** Serves a web-standard handler on loopback. */
const overHttp = (handle, refuse) =>
  gated(refuse, async ({ method, url, headers, body }, response) => {
    const gone = new AbortController();
    response.on("close", () => gone.abort());
    const reply = await handle(
      new Request(`http://${headers.host}${url}`, {
        method,
        headers,
        body: body || undefined,
        signal: gone.signal,
      }),
    );
    response.writeHead(reply.status, Object.fromEntries(reply.headers)).flushHeaders();
    for await (const chunk of reply.body ?? []) response.write(chunk);
    response.end();
  });

export async function olderOverHttp(refuse) {
  const sessions = new Map();
  const api = await overHttp(async (request) => {
    const id = request.headers.get("mcp-session-id");
    if (id)
      return sessions.get(id)?.handleRequest(request) ?? new Response("No such session", { status: 404 });
    const transport = new WebStandardStreamableHTTPServerTransport({
      sessionIdGenerator: randomUUID,
      onsessioninitialized: (session) => sessions.set(session, transport),
    });
    await olderServer().connect(transport);
    return transport.handleRequest(request);
  }, refuse);
  return { ...api, sessions };
}

export function oldestOverHttp(refuse) {
  let transport;
  return gated(refuse, async (request, response) => {
    if (request.method === "GET") {
      transport = new SSEServerTransport("/messages", response);
      await olderServer().connect(transport);
      return undefined;
    }
    if (request.path !== "/messages") return { status: 405 };
    await transport.handleMessage(JSON.parse(request.body));
    return { status: 202 };
  });
}

export const newerOverHttp = (refuse) =>
  overHttp(createMcpHandler(newerServer, { legacy: "reject" }).fetch, refuse);
