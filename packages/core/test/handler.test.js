import { existsSync } from "node:fs";
import { join } from "node:path";
import { folder, upstream } from "@mcpgen/testing";
import { expect, it } from "vitest";
import { check } from "../src/index.js";
import { serve } from "./serve.js";

const returning = async (value, tool = {}) =>
  (await serve({ tools: { t: { handler: "h", ...tool } } }, { handlers: { h: () => value } })).call("t");

it("never runs handler code to check a manifest", async () => {
  const root = folder({
    "manifest.yaml": { name: "x", tools: { t: { handler: "./h.mjs#h" } } },
    "h.mjs": 'import { writeFileSync } from "node:fs"; writeFileSync(new URL("ran", import.meta.url), "");',
  });
  expect(await check(root)).toEqual([]);
  expect(existsSync(join(root, "ran"))).toBe(false);
});

it.each([
  ["text", "text"],
  [undefined, "Done. The result is empty."],
  [{ big: 2n ** 60n, at: new Date(0) }, '{"big":"1152921504606846976","at":"1970-01-01T00:00:00.000Z"}'],
  [{ content: ["just", "data"] }, '{"content":["just","data"]}'],
  [{ content: [], page: 1 }, '{"content":[],"page":1}'],
])("returns %o as text", async (value, text) =>
  expect((await returning(value)).content).toEqual([{ type: "text", text }]),
);

it("passes a full MCP result on, and checks its structured content", async () => {
  const result = {
    content: [{ type: "image", mimeType: "image/png", data: "AA==" }],
    structuredContent: { n: 1 },
  };
  expect(await returning(result, { output: { n: "number" } })).toEqual(result);
  expect((await returning(result, { output: { n: "string" } })).isError).toBe(true);
  expect(await returning({ ...result, isError: true }, { output: { n: "string" } })).toEqual({
    content: result.content,
    isError: true,
  });
});

it("turns what a handler throws into an error without a stack", async () => {
  const h = () => {
    throw new TypeError("No such order.");
  };
  expect(await (await serve({ tools: { t: { handler: "h" } } }, { handlers: { h } })).error("t")).toBe(
    "No such order.",
  );
});

it("gives the declared variables and the sources, with their credentials and guards", async () => {
  const api = await upstream(({ url, headers, body }) => ({ json: [url, headers.authorization, body] }));
  const attempt = (work) => work.catch(({ message }) => message);
  const h = async (_, { env, sources }) => ({
    env,
    posted: await sources.http().request({ url: "/x", query: { q: "{{@env.A}}" }, json: { a: 1 } }),
    elsewhere: await attempt(sources.http("api").request({ url: `http://localhost:${api.port}/` })),
    above: await attempt(sources.http().request({ url: "/a/%2e%2e/b" })),
    read: await sources.files().read("a.txt"),
    found: await sources.files().glob("*"),
    written: await attempt(sources.files().write("b.txt", "")),
  });
  const sources = {
    api: { type: "http", url: api.url, auth: { bearer: "t" } },
    disk: { type: "files", root: "data" },
  };
  const { json } = await serve(
    { env: { A: { default: "1" } }, sources, tools: { t: { handler: "h" } } },
    { handlers: { h }, files: { "data/a.txt": "a" } },
  );
  expect(await json("t")).toEqual({
    env: { A: "1" },
    posted: ["/x?q=%7B%7B%40env.A%7D%7D", "Bearer t", '{"a":1}'],
    elsewhere: expect.stringContaining("is not allowed"),
    above: expect.stringContaining('may not hold ".."'),
    read: "a",
    found: ["a.txt"],
    written: expect.stringContaining("is read-only"),
  });
});

it("runs a module once, also when two handlers wait for its top level", async () => {
  const module = `await new Promise((resolve) => setTimeout(resolve, 50));
    let count: number = 0;
    export const a = () => ++count;`;
  const tools = { a: { handler: "./state.ts#a" }, b: { handler: "./other.ts#a" } };
  const { json } = await serve(
    { tools },
    { files: { "state.ts": module, "other.ts": 'export { a } from "./state.js";' } },
  );
  expect((await Promise.all([json("a"), json("b")])).sort()).toEqual([1, 2]);
  expect(await json("a")).toBe(3);
});

it("loads other modules when one never finishes loading", async () => {
  const files = {
    "stuck.ts": `(await import("node:fs")).writeFileSync(new URL("started", import.meta.url), "");
      await new Promise(() => {});`,
    "fine.ts": "export const a = () => 1;",
  };
  const tools = { stuck: { handler: "./stuck.ts#a", timeout: "1s" }, fine: { handler: "./fine.ts#a" } };
  const { call, json, root } = await serve({ tools }, { files });
  call("stuck").catch(() => {});
  await expect.poll(() => existsSync(join(root, "started"))).toBe(true);
  expect(await json("fine")).toBe(1);
});

it("leaves a handler's suggestions unfiltered, also when it is a step", async () => {
  const handler = "./names.mjs";
  const input = { alone: { complete: { handler } }, step: { complete: { steps: [{ handler }] } } };
  const { client } = await serve(
    { prompts: { p: { input, body: "x" } } },
    { files: { "names.mjs": "export default (_, { item }) => ['New ' + item];" } },
  );
  const ref = { type: "ref/prompt", name: "p" };
  for (const name of Object.keys(input)) {
    const { completion } = await client.complete({ ref, argument: { name, value: "York" } });
    expect(completion.values).toEqual(["New York"]);
  }
});
