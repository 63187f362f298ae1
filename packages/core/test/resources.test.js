import { describe, expect, it, onTestFinished, vi } from "vitest";
import { serve } from "./serve.js";
import { served } from "./serve-http.js";

const LIST = { type: "array", items: { type: "string" } };

describe("a resource's URI", () => {
  it("is found in any spelling, and a fixed one still wins", async () => {
    const { read } = await serve({
      resources: {
        any: { uri: "menu://{name}", returns: "any" },
        fixed: { uri: "menu://café", returns: "fixed" },
        site: { uri: "https://Bücher.example", returns: "site" },
      },
    });
    for (const uri of ["menu://café", "menu://caf%C3%A9", "menu://caf%c3%a9"])
      expect(await read(uri)).toMatchObject({ uri, text: "fixed" });
    expect((await read("https://xn--bcher-kva.example/")).text).toBe("site");
  });

  it.each([
    ["x://s{?a}", LIST, "x://s?a=1,2%2C3", ["1", "2,3"]],
    ["x://s{?a}", LIST, "x://s?a=1", ["1"]],
    ["x://s{?a}", LIST, 'x://s?a=["1","2"]', ["1", "2"]],
    ["x://s/{a}", { type: "array", items: { type: "integer" } }, "x://s/1,2", [1, 2]],
    ["x://s{?a}", "string", "x://s?a=1,2", "1,2"],
    ["x://s{?a*}", "object", "x://s?k=1&l=2", { k: "1", l: "2" }],
    ["x://s{;a}", "string", "x://s;a", ""],
    ["x://s{.a}", "string", "x://s.", ""],
  ])("%s with %j reads %s", async (uri, a, asked, value) => {
    const { read } = await serve({ resources: { r: { uri, input: { a }, returns: { a: "{{a}}" } } } });
    expect(JSON.parse((await read(asked)).text)).toEqual({ a: value });
  });

  it("goes to a later template rather than give an earlier one an empty value", async () => {
    const { read } = await serve({
      resources: { one: { uri: "x://u{/id}", returns: "one" }, all: { uri: "x://u/{?q}", returns: "all" } },
    });
    expect((await read("x://u/")).text).toBe("all");
  });
});

it("sends a resource's meta with its content and its listed entries", async () => {
  const meta = { ui: { prefersBorder: true } };
  const { read, client } = await serve({
    resources: { r: { uri: "x://{id}", meta, returns: "x", list: { returns: [1] } } },
  });
  expect((await read("x://1"))._meta).toEqual(meta);
  expect((await client.listResources()).resources).toEqual([{ uri: "x://1", name: "1", _meta: meta }]);
});

it("hints how long a cached resource stays fresh, to clients that know of hints", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  const { send } = await served(
    {
      resources: {
        kept: { uri: "x://kept", handler: "one", cache: "5m" },
        plain: { uri: "x://plain", handler: "one" },
        slow: {
          uri: "x://slow",
          handler: "never",
          timeout: "1ms",
          cache: "5m",
          fallback: { returns: "old" },
        },
      },
    },
    { handlers: { one: () => 1, never: () => new Promise(() => {}) } },
  );
  const read = async (uri, sending) => (await send("resources/read", { uri }, sending)).message.result;
  expect(await read("x://kept")).toMatchObject({ ttlMs: 300_000, cacheScope: "private" });
  vi.setSystemTime(Date.now() + 60_000);
  expect((await read("x://kept")).ttlMs).toBe(240_000);
  expect(await read("x://kept", { era: "v1" })).toEqual({ contents: [expect.anything()] });
  expect([(await read("x://plain")).ttlMs, (await read("x://slow")).ttlMs]).toEqual([0, 0]);
});
