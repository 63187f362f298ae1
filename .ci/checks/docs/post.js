// One request to a server on HTTP. It is not sent with fetch, which cannot set `host`.
import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";

const HEADERS = { "content-type": "application/json", accept: "application/json, text/event-stream" };

/** Resolves to the JSON-RPC answer. */
export async function post(url, headers, method, params) {
  const outgoing = request(url, { method: "POST", headers: { ...HEADERS, ...headers }, agent: false });
  const [response] = await once(
    outgoing.end(JSON.stringify({ jsonrpc: "2.0", id: 1, method, params })),
    "response",
  );
  return JSON.parse(/\{.*/.exec(await text(response))[0]);
}
