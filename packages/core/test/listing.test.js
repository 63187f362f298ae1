import { expect, it } from "vitest";
import { served } from "./serve-http.js";

const manifest = {
  tools: { a: { returns: "a" } },
  prompts: { p: { body: "p" } },
  resources: { r: { uri: "r://r", returns: "r" }, t: { uri: "t://{id}", returns: "t" } },
};
const LISTS = {
  "tools/list": "tools",
  "prompts/list": "prompts",
  "resources/list": "resources",
  "resources/templates/list": "resourceTemplates",
};

it.each(["2026-07-28", "v1"])("lists for an empty cursor and refuses a made-up one, on %s", async (era) => {
  const { send } = await served(manifest);
  for (const [method, key] of Object.entries(LISTS)) {
    expect((await send(method, { cursor: "" }, { era })).message.result[key], method).toHaveLength(1);
    expect((await send(method, { cursor: "x" }, { era })).message.error?.code, method).toBe(-32602);
  }
});

it.each(["2026-07-28", "v1"])("serves what its owner registers beside the manifest, on %s", async (era) => {
  const extend = (server) =>
    server.registerTool("own", {}, () => ({ content: [{ type: "text", text: "own" }] }));
  const { send, text } = await served(manifest, { extend });
  const { tools } = (await send("tools/list", {}, { era })).message.result;
  expect(tools.map(({ name }) => name)).toEqual(["a", "own"]);
  expect([await text("a", {}, { era }), await text("own", {}, { era })]).toEqual(["a", "own"]);
  const { result } = (await send("server/discover", {})).message;
  expect(result.supportedVersions).toContain("2026-07-28");
});

it("passes on the pages of its owner's list, an empty last one too", async () => {
  const extend = ({ server }) =>
    server.setRequestHandler("tools/list", ({ params }) => ({
      tools: [],
      nextCursor: params?.cursor ? undefined : "2",
    }));
  const { send } = await served(manifest, { extend });
  expect((await send("tools/list", {})).message.result).toMatchObject({
    tools: [{ name: "a" }],
    nextCursor: "2",
  });
  expect((await send("tools/list", { cursor: "2" })).message.result.tools).toEqual([]);
});
