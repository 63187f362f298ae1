import { connectHttp, ERAS, textOf } from "@mcpgen/testing";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { gate, served } from "./serve-http.js";

const [GEMINI, CODEX, OPENCODE] = ["gemini-cli-mcp-client", "codex-mcp-client", "opencode"];
const text = (value) => ({ type: "text", text: value });
const IMAGE = { type: "image", mimeType: "image/png", data: "AAAA" };
const ROWS = {
  sources: { db: { type: "sqlite", path: ":memory:" } },
  tools: {
    rows: {
      input: { pad: { type: "string", default: "" } },
      sql: { query: "select 'a' || {{pad}} as v union all select 'b'", maxRows: 1 },
      select: "{rows: @}",
      outputSchema: { type: "object", properties: { rows: { type: "array" } }, additionalProperties: false },
    },
  },
};

describe.each(ERAS)("on %s", (era) => {
  async function as(name, manifest, options) {
    return connectHttp(era, (await served(manifest, options)).url, { name });
  }
  /** What a host receives when a handler returns this result. */
  async function received(name, result) {
    const client = await as(name, { tools: { t: { handler: "t" } } }, { handlers: { t: () => result } });
    const { content, structuredContent, isError } = await client.call("t");
    return { content, structuredContent, isError };
  }

  test.each(["[1]", "[]", "0", "7", "null", "false", '"quoted"', " 12\n"])(
    "Gemini gets an object beside the text %j, which stays as it is for others, also from the cache",
    async (returns) => {
      const { url } = await served({ tools: { t: { returns, cache: "1m" } } });
      for (const name of [GEMINI, "other", `${GEMINI} (via a proxy)`, CODEX]) {
        const result = await (await connectHttp(era, url, { name })).call("t");
        expect(result.content).toEqual([text(returns)]);
        expect(result.structuredContent).toEqual(
          name.startsWith(GEMINI) ? { result: JSON.parse(returns) } : undefined,
        );
      }
    },
  );

  test("Gemini gets an object beside an error that is JSON, and none beside prose", async () => {
    const error = { content: [text("404")], isError: true };
    expect(await received(GEMINI, error)).toEqual({ ...error, structuredContent: { result: 404 } });
    expect(await received(GEMINI, "[not JSON]")).toEqual({ content: [text("[not JSON]")] });
  });

  test("Gemini's own argument is dropped, unless the tool has one of that name", async () => {
    const own = { input: { wait_for_previous: "boolean" }, returns: "Waits: {{wait_for_previous}}" };
    const manifest = { tools: { plain: { returns: "Ran." }, own } };
    const [gemini, other] = [await as(GEMINI, manifest), await as("other", manifest)];
    const input = { wait_for_previous: true };
    expect(textOf(await gemini.call("plain", input))).toBe("Ran.");
    expect(textOf(await gemini.call("own", input))).toBe("Waits: true");
    expect((await other.call("plain", input)).isError).toBe(true);
  });

  test.each([CODEX, "claude-code"])(
    "%s gets a note as text, and no schema that this would break",
    async (name) => {
      const [host, other] = [await as(name, ROWS), await as("other", ROWS)];
      expect((await host.listTools()).tools[0].outputSchema).toBeUndefined();
      expect((await other.listTools()).tools[0].outputSchema).toEqual(ROWS.tools.rows.outputSchema);
      const [fitted, plain] = [await host.call("rows"), await other.call("rows")];
      expect(plain).toMatchObject({ content: { length: 2 }, structuredContent: { rows: [{ v: "a" }] } });
      expect(fitted.content).toEqual(plain.content);
      expect(fitted.structuredContent).toBeUndefined();
    },
  );

  test.each([
    ["an image", [IMAGE]],
    ["a remark", [text("Only the first page.")]],
  ])("Codex gets both %s and the data", async (_, content) => {
    expect(await received(CODEX, { content, structuredContent: { a: 1 } })).toEqual({
      content: [...content, text('{"a":1}')],
    });
  });

  test.each(['{ "a": "words" }', "words"])(
    "Codex keeps structured content that holds the text %j",
    async (held) => {
      const result = { content: [text(held)], structuredContent: { a: "words" } };
      expect(await received(CODEX, result)).toEqual(result);
    },
  );

  test.each([GEMINI, OPENCODE])("%s gets data that a summary stands for", async (name) => {
    const structuredContent = { items: ["first", "second"] };
    const { content } = await received(name, { content: [text("2 items")], structuredContent });
    expect(content).toEqual([text("2 items"), text(JSON.stringify(structuredContent))]);
  });

  test.each([CODEX, OPENCODE])("%s gets the note before a result that it may cut", async (name) => {
    const client = await as(name, ROWS);
    const [data, note] = (await client.call("rows")).content;
    expect(data).toEqual(text('{"rows":[{"v":"a"}]}'));
    expect((await client.call("rows", { pad: "x".repeat(5000) })).content[0]).toEqual(note);
  });

  test("opencode gets a link as text, and hears of audio", async () => {
    const link = { type: "resource_link", name: "Report", uri: "reports://1" };
    const { content } = await received(OPENCODE, {
      content: [link, { ...IMAGE, type: "audio", mimeType: "audio/wav" }],
    });
    expect(JSON.parse(content[0].text)).toEqual(link);
    expect(content[1].text).toContain("audio/wav");
  });

  test("a property whose schema is a boolean is listed as an object", async () => {
    const inputSchema = { type: "object", properties: { any: true, none: false } };
    const client = await as("other", { tools: { t: { inputSchema, returns: "Ran." } } });
    expect((await client.listTools()).tools[0].inputSchema.properties).toEqual({
      any: {},
      none: { not: {} },
    });
  });

  test.each([
    [OPENCODE, [0, 1e-6]],
    [GEMINI, [0, 1e-6]],
    ["other", []],
  ])("in a silent call of 45 s, %s hears the progress %j", async (name, expected) => {
    const { calls, handler } = gate();
    const client = await as(
      name,
      { tools: { t: { handler: "t", timeout: "5m" } } },
      { handlers: { t: handler } },
    );
    vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
    onTestFinished(() => vi.useRealTimers());
    const heard = [];
    const calling = client.call("t", {}, { onprogress: ({ progress }) => heard.push(progress) });
    await expect.poll(() => calls).toHaveLength(1);
    vi.advanceTimersByTime(45_000);
    await expect.poll(() => heard).toEqual(expected);
    calls[0].finish("Done.");
    await calling;
    expect(heard).toEqual(expected);
  });
});

test("any replica knows a host that has no session", async () => {
  const manifest = { tools: { t: { returns: [1] } } };
  const [first, second] = [await served(manifest), await served(manifest)];
  const params = {
    protocolVersion: "2025-11-25",
    capabilities: {},
    clientInfo: { name: GEMINI, version: "1" },
  };
  const opened = await first.send("initialize", params, { era: "v1" });
  const headers = { "mcp-session-id": opened.headers["mcp-session-id"] };
  const { message } = await second.call("t", {}, { era: "v1", headers });
  expect(message.result).toEqual({ content: [text("[1]")], structuredContent: { result: [1] } });
});
