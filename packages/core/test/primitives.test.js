import { textOf, upstream } from "@mcpgen/testing";
import { describe, expect, it } from "vitest";
import { serve } from "./serve.js";

it("publishes identity and operations as written, in the order written", async () => {
  const { client } = await serve(`
name: shop
version: 1.10
title: Shop
instructions: Be brief.
websiteUrl: https://example.com
tools:
  zebra: { title: Z, description: Last letter., meta: { k: 1 }, icons: [{ src: "data:," }], returns: z }
  404: { returns: x }
  1: { returns: x }
`);
  expect(client.getServerVersion()).toEqual({
    name: "shop",
    version: "1.10",
    title: "Shop",
    websiteUrl: "https://example.com",
  });
  expect(client.getInstructions()).toBe("Be brief.");
  const { tools } = await client.listTools();
  expect(tools.map(({ name }) => name)).toEqual(["zebra", "404", "1"]);
  expect(tools[0]).toMatchObject({
    title: "Z",
    description: "Last letter.",
    _meta: { k: 1 },
    icons: [{ src: "data:," }],
  });
});

describe("tools", () => {
  it("fills in readOnlyHint only where it is certain, and lets the author win", async () => {
    const input = { a: "string" };
    const tools = {
      get: { input, http: "/{{a}}" },
      file: { file: "x" },
      fixed: { returns: "x" },
      post: { http: { url: "/", json: {} } },
      anyMethod: { input, http: { url: "/", method: "{{a}}" } },
      anyHost: { input, http: "{{a}}" },
      mixed: { steps: [{ file: "x" }, { file: { write: "x", content: "" } }] },
      denied: { http: "/", annotations: { readOnlyHint: false } },
    };
    const { client } = await serve({
      sources: { api: { type: "http", url: "http://127.0.0.1", allowHosts: ["*"] } },
      tools,
    });
    const listed = (await client.listTools()).tools;
    expect(listed.filter(({ annotations }) => annotations?.readOnlyHint).map(({ name }) => name)).toEqual([
      "get",
      "file",
      "fixed",
    ]);
  });

  it("checks output, allows extra properties, and sends errors as text only", async () => {
    const { call } = await serve({
      tools: { t: { input: { a: {} }, output: { n: "number" }, returns: { n: "{{a}}", more: 1 } } },
    });
    expect(await call("t", { a: 1 })).toEqual({
      content: [{ type: "text", text: '{"n":1,"more":1}' }],
      structuredContent: { n: 1, more: 1 },
    });
    expect(await call("t", { a: "x" })).toEqual({
      isError: true,
      content: [{ type: "text", text: expect.stringContaining('"n" must be a number') }],
    });
  });

  it("renders content blocks, with data from files", async () => {
    const content = [
      { type: "text", text: "{{n}}", annotations: { priority: 1 } },
      { type: "image", file: "p.png" },
      { type: "audio", data: "AA==", mimeType: "audio/wav" },
      { type: "resource", resource: { uri: "doc://{{n}}" }, file: "d.md" },
      { type: "resource_link", uri: "doc://{{n}}", name: "{{n}}" },
    ];
    const { call } = await serve(
      { tools: { t: { input: { n: "number" }, content } } },
      { files: { "p.png": "x", "d.md": "# D" } },
    );
    expect((await call("t", { n: 1 })).content).toEqual([
      { type: "text", text: "1", annotations: { priority: 1 } },
      { type: "image", mimeType: "image/png", data: "eA==" },
      content[2],
      { type: "resource", resource: { uri: "doc://1", mimeType: "text/markdown", text: "# D" } },
      { type: "resource_link", uri: "doc://1", name: "1" },
    ]);
  });

  it("suggests the nearest tool", async () => {
    const { call } = await serve({ tools: { convert: { returns: "x" } } });
    await expect(call("covnert")).rejects.toMatchObject({
      code: -32602,
      message: expect.stringContaining('Did you mean "convert"?'),
    });
  });
});

describe("resources", () => {
  it("prefers a fixed URI, decodes once, and types variables by their input", async () => {
    const resources = {
      one: { uri: "n://{id}{?page,q}", input: { page: { type: "integer" } }, returns: "{{this}}" },
      latest: { uri: "n://latest", returns: "fixed" },
    };
    const { read } = await serve({ resources });
    expect(await read("n://latest")).toEqual({ uri: "n://latest", mimeType: "text/plain", text: "fixed" });
    expect(JSON.parse((await read("n://a%2520b?q=x%26y&page=2")).text)).toEqual({
      id: "a%20b",
      page: 2,
      q: "x&y",
    });
    expect(await read("n://a")).toEqual({ uri: "n://a", mimeType: "application/json", text: '{"id":"a"}' });
    await expect(read("n://a?page=x")).rejects.toMatchObject({
      code: -32602,
      message: expect.stringContaining('"page" must be an integer'),
    });
    await expect(read("n://a?pgae=1")).rejects.toThrow('Did you mean "page"?');
  });

  it("answers not-found for null, a 404, a missing file and a fail, and -32603 otherwise", async () => {
    const api = await upstream(({ path }) => ({ status: Number(path.slice(1)), json: {} }));
    const works = {
      nothing: { http: `${api.url}/200`, select: "x", returns: "text" },
      gone: { http: `${api.url}/404` },
      file: { file: "no.txt" },
      fail: { steps: [{ fail: "No." }] },
      broken: { http: `${api.url}/500` },
    };
    const { read } = await serve({
      resources: Object.fromEntries(
        Object.entries(works).map(([name, work]) => [name, { uri: `r://${name}`, ...work }]),
      ),
    });
    for (const uri of ["r://nothing", "r://gone", "r://file", "r://fail", "r://unknown"]) {
      await expect(read(uri)).rejects.toMatchObject({ code: -32602, data: { uri } });
    }
    await expect(read("r://broken")).rejects.toMatchObject({ code: -32603 });
  });

  it("lists what list yields, and leaves out only a listing that fails", async () => {
    const { client, read } = await serve({
      resources: {
        broken: { uri: "b://{id}", returns: "x", list: { file: "missing.json" } },
        notes: {
          uri: "n://{id}",
          mimeType: "text/markdown",
          returns: "{{id}}",
          list: { returns: [{ id: "a/b", name: "First", description: "D" }, 7] },
        },
        fixed: { uri: "f://x", returns: "x" },
      },
    });
    const { resources } = await client.listResources();
    expect(resources).toEqual([
      { uri: "n://a%2Fb", name: "First", description: "D", mimeType: "text/markdown" },
      { uri: "n://7", name: "7", mimeType: "text/markdown" },
      { uri: "f://x", name: "fixed" },
    ]);
    expect((await read(resources[0].uri)).text).toBe("a/b");
    expect(
      (await client.listResourceTemplates()).resourceTemplates.map(({ uriTemplate }) => uriTemplate),
    ).toEqual(["b://{id}", "n://{id}"]);
  });
});

describe("prompts", () => {
  const prompts = {
    p: {
      description: "D",
      input: { n: { type: "integer", description: "N" }, tone: { type: "string", default: "warm" } },
      file: "context.txt",
      messages: [
        { text: "{{add n 1}} {{tone}}" },
        { role: "assistant", content: { type: "text", text: "{{@result}}" } },
      ],
    },
  };

  it("publishes arguments, fetches context, and treats a blank optional argument as absent", async () => {
    const { client } = await serve({ prompts }, { files: { "context.txt": "C" } });
    expect((await client.listPrompts()).prompts[0].arguments).toEqual([
      { name: "n", description: "N", required: true },
      { name: "tone", required: false },
    ]);
    expect(await client.getPrompt({ name: "p", arguments: { n: "1", tone: " " } })).toEqual({
      description: "D",
      messages: [
        { role: "user", content: { type: "text", text: "2 warm" } },
        { role: "assistant", content: { type: "text", text: "C" } },
      ],
    });
  });

  it("answers -32602 for bad arguments and -32603 for a failed action", async () => {
    const { client } = await serve({ prompts });
    await expect(client.getPrompt({ name: "p" })).rejects.toMatchObject({ code: -32602 });
    await expect(client.getPrompt({ name: "p", arguments: { n: "1" } })).rejects.toMatchObject({
      code: -32603,
    });
  });
});

it("completes from an enum, a list and an action, for prompts and templates", async () => {
  const api = await upstream(({ query }) => ({ json: [{ name: `${query.in}:${query.q}` }] }));
  const input = {
    unit: { enum: ["Metric", "imperial"] },
    many: { complete: Array.from({ length: 150 }, (_, index) => `v${index}`) },
    city: {
      complete: { http: { url: api.url, query: { q: "{{@value}}", in: "{{unit}}" } }, select: "[].name" },
    },
    page: { complete: { file: { glob: "*.md" } } },
  };
  const { client } = await serve(
    {
      prompts: { p: { input, body: "x" } },
      resources: { r: { uri: "r://{unit}/{many}/{city}/{page}", input, returns: "x" } },
    },
    { files: { "a.md": "", "b.md": "" } },
  );
  for (const ref of [
    { type: "ref/prompt", name: "p" },
    { type: "ref/resource", uri: "r://{unit}/{many}/{city}/{page}" },
  ]) {
    const complete = async (name, value, unit) =>
      (await client.complete({ ref, argument: { name, value }, context: { arguments: unit && { unit } } }))
        .completion;
    expect((await complete("unit", "me")).values).toEqual(["Metric"]);
    expect(await complete("many", "")).toMatchObject({ values: { length: 100 }, total: 150, hasMore: true });
    expect((await complete("city", "Os", "Metric")).values).toEqual(["Metric:Os"]);
    expect((await complete("city", "Os", "not in the enum")).values).toEqual(["undefined:Os"]);
    expect((await complete("page", "b")).values).toEqual(["b.md"]);
    expect((await complete("unknown", "")).values).toEqual([]);
  }
});

it("filters a completion by prefix unless a placeholder reads the typed text", async () => {
  const input = {
    mail: { complete: { returns: ["a@value.example", "b@value.example"] } },
    echo: { complete: { returns: ["got {{@[value]}}"] } },
  };
  const { client } = await serve({ prompts: { p: { input, body: "x" } } });
  const complete = async (name) =>
    (await client.complete({ ref: { type: "ref/prompt", name: "p" }, argument: { name, value: "b" } }))
      .completion.values;
  expect(await complete("mail")).toEqual(["b@value.example"]);
  expect(await complete("echo")).toEqual(["got b"]);
});

it("keeps serving after a failure", async () => {
  const { call } = await serve({ tools: { t: { input: { n: "number" }, returns: "{{divide 1 n}}" } } });
  expect((await call("t", { n: 0 })).isError).toBe(true);
  expect(textOf(await call("t", { n: 2 }))).toBe("0.5");
});
