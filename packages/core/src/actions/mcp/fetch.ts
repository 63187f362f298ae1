// The SDK's fetch, on the http action's connections: it shares their proxy settings and gains a size limit.
import { request as httpRequest, type IncomingMessage } from "node:http";
import type { FetchLike } from "@modelcontextprotocol/client";
import type { Runtime } from "../../call/call.js";
import { Agents } from "../http/agents.js";
import { tooLarge, unreachable } from "../http/wire.js";

const BODILESS = [204, 205, 304];

/** It follows no redirect; the SDK follows those that stay on the origin. */
export function fetchThrough(runtime: Runtime, maxBytes: number): FetchLike {
  const agents = runtime.connections.get(":http", () => new Agents());
  return async (address, { method = "GET", headers, body, signal } = {}) => {
    const url = new URL(address);
    const open = url.protocol === "https:" ? (await import("node:https")).request : httpRequest;
    const options = {
      method,
      headers: { "user-agent": "mcpgen", ...Object.fromEntries(new Headers(headers)) },
      agent: await agents.for(url, false),
      signal: signal ?? undefined,
    };
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      open(url, options, resolve)
        .on("error", (error) =>
          reject(signal?.aborted ? error : Object.assign(unreachable(url, error), { cause: error })),
        )
        .end(body ?? undefined);
    });
    const status = response.statusCode ?? 0;
    const replyHeaders = Object.entries(response.headers).map(([name, value]): [string, string] => [
      name,
      String(value),
    ]);
    if (BODILESS.includes(status)) response.resume();
    // The stream that a GET opens carries many messages, for as long as the session lasts.
    const stream = BODILESS.includes(status)
      ? null
      : limited(response, url, method === "GET" ? Number.POSITIVE_INFINITY : maxBytes);
    return new Response(stream, { status, headers: replyHeaders });
  };
}

async function* limited(response: IncomingMessage, url: URL, maxBytes: number): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(url, maxBytes);
    yield chunk;
  }
}
