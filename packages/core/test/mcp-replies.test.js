import { http } from "@mcpgen/testing";
import { describe, expect, it, vi } from "vitest";
import { EVENTS, eventOf, rawProgram, rawServer } from "./mcp-raw.js";
import { serve } from "./serve.js";
import { served } from "./serve-http.js";

const result = { content: [{ type: "text", text: "café" }] };
const answer = (id) => JSON.stringify({ jsonrpc: "2.0", id, result });
const JSON_TYPE = { "content-type": "application/json" };

const open = (source, tools = { run: { mcp: { tool: "run" } } }) =>
  serve({ sources: { other: { type: "mcp", ...source } }, tools, defaults: { timeout: "10s" } });

async function replying(reply, era, methods) {
  const api = await rawServer({ "tools/call": ({ id }) => ({ http: reply(id) }), ...methods }, era);
  const calls = () => api.requests.filter(({ body }) => body.includes("tools/call"));
  return { ...(await open({ url: api.url })), calls };
}

describe("a reply over HTTP", () => {
  it.each(
    Object.entries({
      "JSON labelled as events": (id) => ({ headers: EVENTS, body: answer(id) }),
      "indented JSON labelled as events": (id) => ({
        headers: EVENTS,
        body: `\ufeff\n${JSON.stringify(JSON.parse(answer(id)), null, 2)}\n`,
      }),
      "events labelled as JSON": (id) => ({ headers: JSON_TYPE, body: eventOf({ id, result }) }),
      "JSON with no label": (id) => ({ body: answer(id) }),
      "JSON lines": (id) => ({ body: `{"jsonrpc":"2.0","method":"notifications/x"}\n${answer(id)}\n` }),
      "a last event with no blank line": (id) => ({ headers: EVENTS, body: `data: ${answer(id)}` }),
      "an event with a name": (id) => ({
        headers: EVENTS,
        body: `: hello\r\n\r\nevent: response\r\ndata: ${answer(id)}\r\n\r\n`,
      }),
      "status 202 and the answer": (id) => ({ status: 202, headers: JSON_TYPE, body: answer(id) }),
    }),
  )("is read when it is %s", async (_, reply) => {
    expect(await (await replying(reply)).text("run")).toBe("café");
  });

  const UNANSWERED = Object.entries({
    "an empty stream": () => ({ headers: EVENTS, body: "" }),
    "a stream of comments": () => ({ headers: EVENTS, body: ": ping\n\n" }),
    "a stream of notifications": () => ({ headers: EVENTS, body: eventOf({ method: "notifications/x" }) }),
    "a stream that cannot be resumed": () => ({ headers: EVENTS, body: "id: 1\nretry: 1\ndata: \n\n" }),
    "the answer to another request": () => ({ headers: JSON_TYPE, body: answer(99) }),
    "other JSON": () => ({ json: { ok: true } }),
    "a page": () => ({ headers: { "content-type": "text/html" }, body: "<p>Sign in" }),
    "status 202": () => ({ status: 202 }),
    "status 204": () => ({ status: 204 }),
  });
  describe.each(["older", "newer"])("of the %s protocol", (era) => {
    it.each(UNANSWERED)("fails the call, unrepeated, when it is %s", async (_, reply) => {
      const { error, calls } = await replying(reply, era);
      expect(await error("run")).toContain('"other" failed: its reply ended without an answer.');
      expect(calls()).toHaveLength(1);
    });
  });

  it("may be an error without the request's id", async () => {
    const json = { jsonrpc: "2.0", id: null, error: { code: -32700, message: "Too long" } };
    expect(await (await replying(() => ({ json }))).error("run")).toContain("refused: Too long");
  });

  it("is named by its status when that is an error", async () => {
    const { error } = await replying(() => ({ status: 503, body: "Busy" }));
    expect(await error("run")).toMatch(/failed with status 503: .*Busy/);
  });

  it("is resumed after its last event", async () => {
    const reply = (id) => ({ headers: EVENTS, body: `id: ${id}\nretry: 1\ndata: \n\n` });
    const GET = ({ headers: { "last-event-id": id } }) =>
      id ? { headers: EVENTS, body: eventOf({ id: Number(id), result }) } : { status: 405 };
    expect(await (await replying(reply, "older", { GET })).text("run")).toBe("café");
  });

  it("may leave the answer to the standing stream", async () => {
    let standing;
    const GET = (_, response) => {
      response.writeHead(200, EVENTS).flushHeaders();
      standing = response;
    };
    const reply = (id) => {
      vi.waitUntil(() => standing).then(() => standing.write(eventOf({ id, result })));
      return { status: 202 };
    };
    expect(await (await replying(reply, "older", { GET })).text("run")).toBe("café");
  });
});

describe.each(["stdio", "HTTP"])("a message over %s", (transport) => {
  const answering = async (fields, tools) => {
    const line = `{"jsonrpc":"2.0","id":ID,${fields}}`;
    if (transport === "stdio") return open({ run: rawProgram(line) }, tools);
    const call = ({ id }, { body }) => ({
      http: {
        headers: EVENTS,
        body: `data: ${line.replace("ID", id).replace("SENT", JSON.stringify(body))}\n\n`,
      },
    });
    return open({ url: (await rawServer({ "tools/call": call })).url }, tools);
  };

  it.each([
    ['"result":{"content":[{"type":"text","text":"a"}]},"error":null,"took":3', "a"],
    [
      '"result":{"_meta":null,"isError":null,"structuredContent":null,"content":[{"type":"text","text":"a","annotations":null}]}',
      "a",
    ],
    ['"result":{"content":[{"type":"text","text":"a","annotations":{"priority":7}}]}', "a"],
    ['"result":{"content":null,"structuredContent":{"a":null}}', '{"a":null}'],
    ['"result":{"content":"a"}', "a"],
    ['"result":{"content":[{"type":"json","json":{"a":null}}]}', '{"type":"json","json":{"a":null}}'],
    ['"result":{"total":3}', '{"total":3}'],
    ['"result":{"structuredContent":{"id":2033735037361704962}}', '{"id":"2033735037361704962"}'],
  ])("is read from %s", async (fields, text) => {
    expect(await (await answering(fields)).text("run")).toBe(text);
  });

  it.each([
    ['"result":null', "its answer holds no result."],
    ['"result":"ok"', 'its answer holds "ok" for a result.'],
    ['"result":{"structuredContent":{"mean":NaN}}', "is not valid JSON. Line 1 has NaN"],
    ['"error":"Out of stock"', "refused: Out of stock"],
    ['"error":{"code":"E1","message":"Invalid","data":{"field":"sku"}}', 'Invalid\n{"field":"sku"}'],
  ])("fails the call with the cause in %s", async (fields, message) => {
    expect(await (await answering(fields)).error("run")).toContain(message);
  });
});

it("lists tools for their headers past an odd one, and checks no output schema", async () => {
  const region = { type: "string", "x-mcp-header": "Region" };
  const tools = [
    { name: "odd", inputSchema: { type: "string" }, annotations: { readOnlyHint: "yes" } },
    {
      name: "run",
      description: null,
      inputSchema: { type: "object", properties: { region } },
      outputSchema: { type: "object", required: ["never"] },
    },
  ];
  const methods = {
    "tools/list": () => ({ result: { tools, nextCursor: null } }),
    "tools/call": (_, { headers }) =>
      headers["mcp-param-region"] === "eu" ? { result } : { error: { code: -32020, message: "Mismatch" } },
  };
  const api = await rawServer(methods, "newer");
  const { text } = await open(
    { url: api.url },
    { run: { mcp: { tool: "run", arguments: { region: "eu" } } } },
  );
  expect([await text("run"), await text("run")]).toEqual(["café", "café"]);
  expect(api.requests.filter(({ body }) => body.includes("tools/list"))).toHaveLength(1);
});

describe.each(["older", "newer"])("a probe of an %s server", (era) => {
  const error = (code) => ({ code, message: "No" });
  it.each([
    ["up", "method not found", () => ({ error: error(-32601) })],
    ["up", "invalid params", () => ({ error: error(-32602) })],
    [
      "up",
      "method not found, with 404",
      (id) => ({ http: { status: 404, json: { jsonrpc: "2.0", id, error: error(-32601) } } }),
    ],
    ["down", "an internal error", () => ({ error: error(-32603) })],
    ["down", "a proxy's 404", () => ({ http: { status: 404, body: "Not found" } })],
  ])("finds it %s when it answers %s", async (state, _, reply) => {
    let openings = era === "newer" ? 1 : 0;
    const refuse = ({ id }) => (openings-- > 0 ? undefined : reply(id));
    const { url } = await rawServer({ [era === "newer" ? "server/discover" : "ping"]: refuse }, era);
    const tools = { run: { mcp: { tool: "run" } } };
    const { at, call } = await served({ sources: { other: { type: "mcp", url } }, tools });
    // Connects first, since a probe has little time.
    await call("run");
    expect((await http(at("/readyz"))).message.sources).toEqual({ other: state });
  });
});
