import { join } from "node:path";
import { load } from "@mcpgen/core";
import { parseTemplate, renderText } from "@mcpgen/core/languages";
import { closedPort, folder, textOf, upstream } from "@mcpgen/testing";
import { createMcpHandler } from "@modelcontextprotocol/server";
import { describe, expect, onTestFinished, test } from "vitest";
import { importMcp } from "../../src/import/mcp/index.js";
import { forwardedUri } from "../../src/import/mcp/uri.js";
import { manifestText } from "../../src/import/yaml.js";
import { serveDraft } from "./imported.js";

const OLDER = {
  run: [process.execPath, join(import.meta.dirname, "fixtures", "older-server.js")],
  env: { NOTES_TOKEN: "s3cret-token" },
};

describe("a server of the older protocol", () => {
  test("is fronted, from every page of its lists", async () => {
    const draft = await importMcp(OLDER);
    const client = await serveDraft(draft, OLDER.env);
    const { tools } = await client.listTools();
    expect(draft.manifest.name).toBe("notes");
    expect(tools.map(({ name }) => name)).toEqual(["notes_add", "anything", "either"]);
    expect(draft.skipped).toEqual([{ what: "tool broken", why: 'The $ref "#/nothing" leads nowhere.' }]);
    expect(tools[0]).toMatchObject({
      title: "Add a note",
      description: "Adds a note. Text such as {{@env.NOTES_TOKEN}} is kept.",
      annotations: { destructiveHint: false },
    });
    const received = async (name, args) =>
      JSON.parse(textOf(await client.callTool({ name, arguments: args })));
    const parent = { parent: { parent: {} } };
    expect(await received("notes_add", { text: "a", parent })).toEqual(["notes.add", { $text: "a", parent }]);
    expect(await received("anything", { a: "1" })).toEqual(["anything", { a: "1" }]);
    expect(await received("either", { slug: "s" })).toEqual(["either", { slug: "s" }]);

    const { resources } = await client.listResources();
    expect(resources.map(({ name }) => name)).toEqual(["note", "note_2"]);
    expect((await client.readResource({ uri: resources[0].uri })).contents[0].text).toBe(
      "Read file:///my notes/a.md",
    );
  });

  test("never gets its secret into the manifest, even by echoing it", async () => {
    const draft = await importMcp(OLDER, { only: ["notes_*"] });
    expect(Object.keys(draft.manifest.tools)).toEqual(["notes_add"]);
    expect(draft.manifest.env.NOTES_TOKEN.secret).toBe(true);
    expect(manifestText(draft)).toContain("Signed in with");
    expect(manifestText(draft)).not.toContain("s3cret-token");
  });
});

test("a server of only the newer protocol is fronted over HTTP, with its header as a secret", async () => {
  const tools = { ping: { description: "Answers.", returns: "pong" } };
  const app = await load(folder({ "manifest.yaml": { name: "remote", tools } }));
  const handler = createMcpHandler(() => app.createServer(), { legacy: "reject" });
  onTestFinished(() => handler.close().then(() => app.close()));
  const { url, requests } = await upstream(async ({ method, headers, bytes }) => {
    const body = method === "POST" ? bytes : undefined;
    const reply = await handler.fetch(new Request("http://127.0.0.1/mcp", { method, headers, body }));
    return { status: reply.status, headers: Object.fromEntries(reply.headers), body: await reply.text() };
  });
  const draft = await importMcp({ url, headers: { Authorization: "Bearer first-token" } });
  expect(draft.manifest.env).toMatchObject({ REMOTE_URL: { default: url }, REMOTE_TOKEN: { secret: true } });
  expect(manifestText(draft)).not.toContain("first-token");
  expect(requests[0].headers.authorization).toBe("Bearer first-token");

  const client = await serveDraft(draft, { REMOTE_TOKEN: "second-token" });
  expect(textOf(await client.callTool({ name: "ping" }))).toBe("pong");
  expect(requests.at(-1).headers.authorization).toBe("Bearer second-token");
  expect(manifestText(await importMcp({ url: `${url}?key=s3cret` }))).not.toContain("s3cret");
});

test.each([
  ["n://{id}/a", { id: "1" }, "n://1/a"],
  ["n://a{/b,c}{.ext}", { b: "1", ext: "md" }, "n://a/1.md"],
  ["n://a{/path*}", { path: ["1", "2"] }, "n://a/1/2"],
  ["n://{ids*}", { ids: ["1", "2"] }, "n://1,2"],
  ["n://a{?x,y,z}", {}, "n://a"],
  ["n://a{?x,y,z}", { z: "3" }, "n://a?z=3"],
  ["n://a{?x,y,z}", { x: "0", z: "3" }, "n://a?x=0&z=3"],
  ["n://a?v=1&q={q}{&tag*}", { q: "s", tag: ["1", "2"] }, "n://a?v=1&q=s&tag=1&tag=2"],
  ["n://c:\\{a.b}", { "a.b": "1" }, "n://c:\\1"],
])("%s is rebuilt from %j", (template, input, uri) => {
  expect(renderText(parseTemplate(forwardedUri(template)), { input, data: () => undefined })).toBe(uri);
});

describe("failures name their cause", () => {
  test("a program that exits", async () => {
    const run = [process.execPath, "-e", "console.error('No licence'); process.exit(3)"];
    await expect(importMcp({ run })).rejects.toThrow(/code 3:\nNo licence/);
  });

  test("a server that wants credentials", async () => {
    const { url } = await upstream(() => ({ status: 401 }));
    await expect(importMcp({ url })).rejects.toThrow(
      "The server answered 401. Give credentials with --header.",
    );
  });

  test("a closed port", async () => {
    await expect(importMcp({ url: `http://127.0.0.1:${await closedPort()}/mcp` })).rejects.toThrow("refused");
  });
});
