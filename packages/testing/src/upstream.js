import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";

/**
 * A loopback HTTP server for one test. `answer(request, response)` returns `{ status, headers, json | body }`,
 * or nothing when it answers by itself or not at all. `requests` records what arrived.
 */
export async function upstream(answer = () => ({ json: { ok: true } })) {
  const requests = [];
  const server = createServer(async (incoming, response) => {
    const bytes = Buffer.concat(await incoming.toArray().catch(() => []));
    const { method, url, headers, socket } = incoming;
    const { pathname: path, searchParams } = new URL(url.startsWith("/") ? `http://upstream${url}` : url);
    const request = {
      method,
      url,
      path,
      query: Object.fromEntries(searchParams),
      headers,
      bytes,
      body: String(bytes),
      socket,
    };
    requests.push(request);
    const reply = await answer(request, response);
    if (!reply) return;
    const isJson = "json" in reply;
    response.writeHead(reply.status ?? 200, {
      ...(isJson && { "content-type": "application/json" }),
      ...reply.headers,
    });
    response.end(isJson ? JSON.stringify(reply.json) : reply.body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  const { port } = server.address();
  return { url: `http://127.0.0.1:${port}`, port, requests, server };
}
