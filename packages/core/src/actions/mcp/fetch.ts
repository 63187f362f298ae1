// The SDK's fetch, on the http action's connections: it shares their proxy settings and gains a size limit.
import { setMaxListeners } from "node:events";
import type { ClientRequest, IncomingMessage } from "node:http";
import type { FetchLike } from "@modelcontextprotocol/client";
import type { Runtime } from "../../call/call.js";
import { Failure } from "../../support/failure.js";
import { own } from "../../support/values.js";
import { Agents } from "../http/agents.js";
import { replyTooLarge, unreachable } from "../http/wire.js";

/** The code of the error that stands in for an answer whose stream broke. Its data holds the Failure's kind. */
export const BROKEN_STREAM = -31999;

const BODILESS = [204, 205, 304];

/** It follows no redirect; the SDK follows those that stay on the origin. */
export function fetchThrough(runtime: Runtime, maxBytes: number): FetchLike {
  const agents = runtime.connections.get(":http", () => new Agents());
  return async (address, { method = "GET", headers, body, signal } = {}) => {
    const url = new URL(address);
    const { agent, open } = await agents.for(url, false);
    signal?.throwIfAborted();
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      const sent = { "user-agent": "mcpgen", ...Object.fromEntries(new Headers(headers)) };
      const request = open(url, { method, headers: sent, agent }, resolve);
      request.on("error", (cause) =>
        reject(signal?.aborted ? signal.reason : Object.assign(unreachable(url, cause), { cause })),
      );
      if (signal) endOnAbort(request, signal);
      request.end(body ?? undefined);
    });
    const status = response.statusCode ?? 0;
    const init = {
      status,
      headers: Object.entries(response.headers).map(([name, value]) => [name, String(value)]),
    };
    if (BODILESS.includes(status)) {
      response.resume();
      return new Response(null, init);
    }
    const isStream = response.headers["content-type"]?.startsWith("text/event-stream") ?? false;
    const chunks = limited(response, url, maxBytes, isStream);
    return new Response(isStream && method === "POST" ? answered(chunks, url, String(body)) : chunks, init);
  };
}

/** Node's own `signal` option raises an uncaught error when a reply has arrived but is unread. */
function endOnAbort(request: ClientRequest, signal: AbortSignal): void {
  const abort = (): void => void request.destroy();
  setMaxListeners(0, signal);
  signal.addEventListener("abort", abort);
  request.once("close", () => signal.removeEventListener("abort", abort));
}

/** A stream may last as long as its session, so there the limit is for each event. */
async function* limited(
  response: IncomingMessage,
  url: URL,
  maxBytes: number,
  isStream: boolean,
): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    const pieces = isStream ? chunk.toString("latin1").split(/\n\r?\n/) : [chunk];
    for (const [index, { length }] of pieces.entries()) {
      size = index === 0 ? size + length : length;
      if (size > maxBytes) throw replyTooLarge(url, maxBytes);
    }
    yield chunk;
  }
}

/** The SDK leaves a request waiting when its stream of events breaks, so this ends the stream with an error for it. */
async function* answered(
  chunks: AsyncIterable<Uint8Array>,
  url: URL,
  request: string,
): AsyncGenerator<Uint8Array> {
  try {
    yield* chunks;
  } catch (cause) {
    const { message, kind } = cause instanceof Failure ? cause : unreachable(url, cause);
    const answer = {
      jsonrpc: "2.0",
      id: own(JSON.parse(request), "id"),
      error: { code: BROKEN_STREAM, message, data: kind },
    };
    yield Buffer.from(`\n\ndata: ${JSON.stringify(answer)}\n\n`);
  }
}
