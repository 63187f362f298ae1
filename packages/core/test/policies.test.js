import { once } from "node:events";
import { closedPort, textOf, upstream } from "@mcpgen/testing";
import { describe, expect, it } from "vitest";
import { serve } from "./serve.js";

const failing = (times, reply) => {
  let left = times;
  return upstream((request) => (left-- > 0 ? (reply ?? void request.socket.destroy()) : { json: "ok" }));
};

describe("retry", () => {
  it.each([[{ status: 429 }], [{ status: 502 }], [{ status: 503 }], [{ status: 504 }], [undefined]])(
    "tries twice more after %j",
    async (reply) => {
      const api = await failing(2, reply);
      expect(await (await serve({ tools: { t: { http: api.url } } })).text("t")).toBe("ok");
      expect(api.requests).toHaveLength(3);
    },
  );

  it.each([
    ["a 500", { status: 500 }, {}, {}],
    ["a POST", { status: 503 }, { method: "POST" }, {}],
    ["retry: 0", { status: 503 }, {}, { retry: 0 }],
    ["a Retry-After beyond the timeout", { status: 429, headers: { "retry-after": "120" } }, {}, {}],
  ])("does not repeat with %s", async (_, reply, http, defaults) => {
    const api = await failing(1, reply);
    const text = await (await serve({ defaults, tools: { t: { http: { url: api.url, ...http } } } })).error(
      "t",
    );
    const advice = reply.headers ? "Try again in 120 s." : "Try again later.";
    expect(text).toContain(http.method ? "May have been done" : advice);
    expect(api.requests).toHaveLength(1);
  });

  it("repeats a POST under one idempotency key, and gives the next call another", async () => {
    const api = await failing(1, { status: 503 });
    const { text } = await serve({
      tools: { t: { http: { url: api.url, json: {}, idempotencyKey: "Idempotency-Key" } } },
    });
    await text("t");
    await text("t");
    const [first, retried, next] = api.requests.map(({ headers }) => headers["idempotency-key"]);
    expect([retried === first, next === first, first.length]).toEqual([true, false, 36]);
  });
});

describe("timeout", () => {
  it("closes the upstream connection, and ends a handler that ignores its signal", async () => {
    const api = await upstream(() => {});
    const tools = { slow: { http: api.url, timeout: "1s" }, deaf: { handler: "deaf" } };
    const { error } = await serve(
      { defaults: { timeout: "20ms" }, tools },
      { handlers: { deaf: () => new Promise(() => {}) } },
    );
    expect(await error("deaf")).toContain("timed out after 20ms");
    expect(await error("slow")).toContain("timed out after 1s");
    await expect.poll(() => api.requests.every(({ socket }) => socket.destroyed)).toBe(true);
  });

  it("closing the app aborts calls in flight", async () => {
    const api = await upstream(() => {});
    const { app, call } = await serve({ tools: { t: { http: api.url } } });
    const pending = call("t");
    await once(api.server, "request");
    await app.close();
    await expect(pending).rejects.toThrow("shutting down");
  });
});

describe("fallback", () => {
  const fallback = { file: "spare.json", select: "value", returns: "spare {{@result}}" };
  const files = { "spare.json": { value: 1 } };

  it("applies when the upstream is unreachable, too slow or broken, and not when it refuses", async () => {
    const api = await upstream(({ path }) =>
      path === "/slow" ? undefined : { status: Number(path.slice(1)) },
    );
    const tool = (http, timeout = "30s") => ({
      http,
      timeout,
      retry: 0,
      returns: "live",
      fallback: { ...fallback, timeout: "30s" },
    });
    const tools = {
      down: tool(`http://127.0.0.1:${await closedPort()}`),
      slow: tool(`${api.url}/slow`, "50ms"),
      broken: tool(`${api.url}/500`),
      refused: tool(`${api.url}/404`),
    };
    const { text, error } = await serve({ tools }, { files });
    expect([await text("down"), await text("slow"), await text("broken")]).toEqual(Array(3).fill("spare 1"));
    expect(await error("refused")).toContain("404");
  });

  it("is inherited by read-only operations alone", async () => {
    const api = await upstream(() => ({ status: 500 }));
    const { text, error } = await serve(
      {
        defaults: { fallback },
        tools: { get: { http: api.url }, post: { http: { url: api.url, json: {} } } },
      },
      { files },
    );
    expect(await text("get")).toBe("spare 1");
    expect(await error("post")).toContain("500");
  });

  it("reports both failures when it fails too", async () => {
    const api = await upstream(() => ({ status: 500 }));
    expect(await (await serve({ tools: { t: { http: api.url, fallback } } })).error("t")).toMatch(
      /500.*The fallback failed too: There is no file/s,
    );
  });
});

describe("maxOutput", () => {
  const tool = { input: { s: "string" }, returns: "{{s}}" };

  it("cuts at 80,000 characters and says how much", async () => {
    const { call, text } = await serve({ tools: { t: tool } });
    expect(await text("t", { s: "a".repeat(80_000) })).toHaveLength(80_000);
    const [kept, notice] = (await call("t", { s: "a".repeat(80_005) })).content;
    expect([kept.text.length, notice.text]).toEqual([
      80_000,
      expect.stringContaining("5 more were left out"),
    ]);
  });

  it("splits neither a character nor a secret", async () => {
    const { call } = await serve({
      env: { KEY: { secret: true, default: "abcdefgh" } },
      tools: { t: { ...tool, maxOutput: 4 } },
    });
    expect((await call("t", { s: "xyz😀" })).content[0].text).toBe("xyz");
    expect((await call("t", { s: "xabcdefghx" })).content[0].text).toBe("x***");
  });

  it("counts structured content that the text does not repeat", async () => {
    const [content, data] = [[{ type: "text", text: "Done." }], { s: "x".repeat(20) }];
    const tools = {
      declared: { handler: "data", output: { s: "string" }, content },
      undeclared: { handler: "whole" },
    };
    const handlers = { data: () => data, whole: () => ({ content, structuredContent: data }) };
    const { call, error } = await serve({ defaults: { maxOutput: 10 }, tools }, { handlers });
    expect(await error("declared")).toContain("28 characters, over the limit of 10");
    expect(await call("undeclared")).toEqual({
      content: [...content, { type: "text", text: expect.stringContaining("28 characters of structured") }],
    });
  });

  it("is an error with an output schema", async () => {
    const { call } = await serve({
      tools: { t: { ...tool, returns: { s: "{{s}}" }, output: { s: "string" }, maxOutput: 10 } },
    });
    const result = await call("t", { s: "too long to fit" });
    expect([result.isError, result.structuredContent, textOf(result)]).toEqual([
      true,
      undefined,
      expect.stringContaining("over the limit of 10"),
    ]);
  });
});

it("says how an output schema can take an integer beyond 2^53", async () => {
  const tool = (type) => ({ returns: { id: "12345678901234567890" }, output: { id: { type } } });
  const { error, json } = await serve({
    tools: { narrow: tool("integer"), wide: tool(["integer", "string"]) },
  });
  expect(await error("narrow")).toContain("give it the type [integer, string]");
  expect(await json("wide")).toEqual({ id: "12345678901234567890" });
});
