import { describe, expect, it } from "vitest";
import { rawProgram, rawServer } from "./mcp-raw.js";
import { serve } from "./serve.js";

const _meta = { "example.com/trace": "t1" };
const text = (value, rest) => ({ type: "text", text: value, ...rest });
const IMAGE = { type: "image", mimeType: "image/png", data: "AP8=" };
const run = { mcp: { tool: "run" } };

describe.each(["older", "newer"])("from a server of the %s protocol", (era) => {
  const fronting = async (method, result, manifest, options) => {
    const { url } = await rawServer({ [method]: () => ({ result }) }, era);
    return serve({ sources: { other: { type: "mcp", url } }, ...manifest }, options);
  };
  const reply = async (result, tool) =>
    (await fronting("tools/call", result, { tools: { run: { ...run, ...tool } } })).call("run");

  it.each([
    { content: [text("a", { _meta, annotations: { audience: ["user"] } })] },
    { content: [text('{"a": 1}', { _meta })] },
    { content: [text("a"), { ...IMAGE, _meta }] },
    { content: [text("a")], structuredContent: { a: 1 } },
    { content: [text("No.", { _meta }), IMAGE], structuredContent: { code: 7 }, isError: true },
  ])("%j is passed on with its _meta, less the protocol's own", async (result) => {
    const own = { "io.modelcontextprotocol/serverInfo": { name: "raw", version: "1" } };
    expect(await reply({ ...result, _meta: { ..._meta, ...own } })).toEqual({ ...result, _meta });
  });

  it("a reshaped result has no _meta", async () => {
    const result = { content: [text('{"a":1}', { _meta })], _meta };
    expect(await reply(result, { returns: "Got {{@result.a}}" })).toEqual({ content: [text("Got 1")] });
  });

  it.each([{ text: "a" }, { blob: "AP8=" }])("a resource's content %j keeps its _meta", async (part) => {
    const result = { contents: [{ uri: "n://a", mimeType: "x/y", ...part, _meta }], _meta };
    const resources = { mine: { uri: "mine://a", mcp: { resource: "n://a" } } };
    const { client } = await fronting("resources/read", result, { resources });
    expect(await client.readResource({ uri: "mine://a" })).toMatchObject({
      contents: [{ uri: "mine://a", ...part, _meta }],
      _meta,
    });
  });

  it("a prompt keeps its _meta", async () => {
    const result = { messages: [{ role: "user", content: text("a", { _meta }) }], _meta };
    const { client } = await fronting("prompts/get", result, {
      prompts: { ask: { mcp: { prompt: "ask" } } },
    });
    expect(await client.getPrompt({ name: "ask" })).toEqual(result);
  });

  describe("an error with only structured content", () => {
    const result = { content: [], structuredContent: { reason: "key-of-mine is spent" }, isError: true };
    const content = [text(JSON.stringify(result.structuredContent))];

    it("is also given as text", async () => {
      expect(await reply(result)).toEqual({ ...result, content });
    });

    it.each([{ select: "a" }, { outputSchema: { type: "object" } }, { mcp: undefined, steps: [run] }])(
      "is only text with %j",
      async (tool) => {
        expect(await reply(result, tool)).toEqual({ content, isError: true });
      },
    );

    it("is masked", async () => {
      const manifest = { env: { KEY: { secret: true } }, tools: { run } };
      const { call } = await fronting("tools/call", result, manifest, { env: { KEY: "key-of-mine" } });
      expect(JSON.stringify(await call("run"))).not.toContain("key-of-mine");
    });
  });

  describe("a result that breaks its output schema", () => {
    const outputSchema = { type: "object", properties: { n: { type: "integer" } }, required: ["n"] };

    it.each([
      { content: [text("Sent.")], structuredContent: { n: "many" } },
      { content: [text("Sent.")] },
      { content: [IMAGE] },
    ])("is passed on with a note: %j", async (result) => {
      const { content, isError, structuredContent } = await reply(result, { outputSchema });
      expect([content[0], structuredContent, isError]).toEqual([
        result.content[0],
        result.structuredContent,
        undefined,
      ]);
      expect(content[1].text).toContain("does not fit its output schema");
    });

    it("fails the author's own check", async () => {
      const result = { content: [], structuredContent: { n: "many" } };
      expect((await reply(result, { output: { n: "integer" } })).isError).toBe(true);
    });
  });
});

describe("an integer beyond 2^53", () => {
  const ID = "2033735037361704962";
  const input = { id: "integer", code: "string" };
  const args = { id: ID, code: ID };
  const BARE = `"arguments":{"id":${ID},"code":"${ID}"}`;

  it.each([{ id: "{{id}}", code: "{{code}}" }, "{{@root}}"])(
    "reaches a program bare, from %j",
    async (written) => {
      const line = '{"jsonrpc":"2.0","id":ID,"result":{"content":[{"type":"text","text":SENT}]}}';
      const { text: sent } = await serve({
        sources: { other: { type: "mcp", run: rawProgram(line) } },
        tools: { run: { input, mcp: { tool: "run", arguments: written } } },
      });
      expect(await sent("run", args)).toContain(BARE);
    },
  );

  it("goes from one step's result to the next request, and into its header", async () => {
    const inputSchema = { type: "object", properties: { id: { type: "integer", "x-mcp-header": "Id" } } };
    const result = `{"resultType":"complete","content":[],"structuredContent":{"id":${ID},"code":"${ID}"}}`;
    const methods = {
      "tools/list": () => ({ result: { tools: [{ name: "use", inputSchema }] } }),
      "tools/call": ({ id, params }, { headers }) =>
        params.name === "use" && headers["mcp-param-id"] !== ID
          ? { error: { code: -32020, message: "Mismatch" } }
          : { http: { body: `{"jsonrpc":"2.0","id":${id},"result":${result}}` } },
    };
    const { url, requests } = await rawServer(methods, "newer");
    const steps = [
      { id: "found", mcp: { tool: "find" } },
      { mcp: { tool: "use", arguments: { id: "{{@steps.found.id}}", code: "{{@steps.found.code}}" } } },
    ];
    const { json } = await serve({ sources: { other: { type: "mcp", url } }, tools: { run: { steps } } });
    expect(await json("run")).toEqual(args);
    expect(requests.at(-1).body).toContain(BARE);
  });
});
