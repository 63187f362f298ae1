// A scripted model on loopback: it makes the given calls, one a turn, and keeps what the host sends it.
import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";

/**
 * `api` speaks one vendor's protocol:
 * - `read(body)` gives the request's `tools` as `{ name, description, schema }`, and the `result` of its last call as `{ text, images }`.
 * - `call(tool, input, id)` and `say(text)` give the events of a reply.
 * - `nameOf(server, tool)` is the name under which the host offers a server's tool.
 */
export async function startModel(api, calls) {
  const seen = { tools: [], results: [], requests: [] };
  let made = 0;

  function answer(body) {
    const { tools, result } = api.read(body);
    // Hosts also ask for titles and summaries, without tools.
    if (tools.length === 0) return api.say("Done.");
    seen.requests.push(body);
    seen.tools = tools;
    if (made > 0) seen.results[made - 1] ??= result;
    if (made === calls.length) return api.say("Done.");
    const { server, tool, input = {} } = calls[made++];
    const name = api.nameOf(server, tool);
    return api.call(tools.find((offered) => offered.name === name) ?? { name }, input, `call_${made}`);
  }

  const server = createServer(async (request, response) => {
    const body = await buffer(request);
    if (!api.path.test(request.url)) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": "text/event-stream" });
    for (const event of answer(JSON.parse(body))) response.write(`data: ${JSON.stringify(event)}\n\n`);
    response.end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    seen,
    close: () => server.close().closeAllConnections(),
  };
}
