import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { folder, textOf } from "@mcpgen/testing";
import { McpServer } from "@modelcontextprotocol/server";
import { expect, it, vi } from "vitest";
import * as library from "../src/index.js";
import { clientOf, serve } from "./serve.js";
import { served } from "./serve-http.js";

const { check, load, ManifestError } = library;
const MANIFEST = {
  name: "x",
  tools: { ours: { returns: "ours" } },
  resources: { r: { uri: "r://ours", returns: "ours" } },
};

function addOwn(server) {
  server.registerTool("theirs", {}, () => ({ content: [{ type: "text", text: "theirs" }] }));
  server.registerResource("theirs", "r://theirs", {}, (uri) => ({
    contents: [{ uri: uri.href, text: "theirs" }],
  }));
  return server;
}

it("exports only what is promised", () =>
  expect(Object.keys(library).sort()).toEqual(["ManifestError", "check", "load"]));

it.each([
  ["createServer, then more", (app) => addOwn(app.createServer())],
  ["register on a server that has its own", (app, server) => app.register(addOwn(server)) ?? server],
  ["register, then more", (app, server) => app.register(server) ?? addOwn(server)],
])("serves both the manifest's operations and the server's: %s", async (_, build) => {
  const server = build(
    await load(folder({ "manifest.yaml": MANIFEST })),
    new McpServer({ name: "own", version: "1" }),
  );
  expect(server).toBeInstanceOf(McpServer);
  const client = await clientOf(server);
  expect((await client.listTools()).tools.map(({ name }) => name)).toEqual(["ours", "theirs"]);
  expect((await client.listResources()).resources.map(({ uri }) => uri)).toEqual(["r://ours", "r://theirs"]);
  for (const name of ["ours", "theirs"]) {
    expect(textOf(await client.callTool({ name }))).toBe(name);
    expect((await client.readResource({ uri: `r://${name}` })).contents[0].text).toBe(name);
  }
});

it("takes a file URL for a path", async () => {
  const url = pathToFileURL(join(folder({ "a b/manifest.yaml": MANIFEST }), "a b"));
  expect(await check(url)).toEqual([]);
  const client = await clientOf((await load(url)).createServer());
  expect(textOf(await client.callTool({ name: "ours" }))).toBe("ours");
});

it("hands its log to the option, with secrets masked", async () => {
  const log = vi.fn();
  const fail = () => Promise.reject(new Error("Bad key s3cret-value"));
  const env = { KEY: { secret: true, default: "s3cret-value" } };
  const { call } = await serve({ env, tools: { t: { handler: "fail" } } }, { handlers: { fail }, log });
  await call("t");
  expect(log).toHaveBeenCalledWith("error", "The handler fail threw", {
    stack: expect.stringContaining("Bad key ***"),
  });
});

it("says when a framework has read a request's body first", async () => {
  const { app } = await serve(MANIFEST);
  const request = new Request("http://localhost/mcp", { method: "POST", body: "{}" });
  await request.json();
  await expect(app.fetch(request)).rejects.toThrow("Read a clone");
});

it("promises news of its lists, which a plain service has none of", async () => {
  const [{ client }, { send }] = [await serve(MANIFEST), await served(MANIFEST)];
  expect(client.getServerCapabilities().tools).toEqual({ listChanged: true });
  expect((await send("server/discover")).message.result.capabilities).toMatchObject({
    tools: { listChanged: false },
    resources: { listChanged: false, subscribe: true },
  });
});

it("refuses to register on a connected server", async () => {
  const { app } = await serve(MANIFEST);
  const server = new McpServer({ name: "own", version: "1" });
  await clientOf(server);
  expect(() => app.register(server)).toThrow("before the server connects");
});

it("rejects from load with the diagnostics that check returns", async () => {
  const root = folder({ "manifest.yaml": "name: x\ntols: {}\n" });
  const error = await load(root).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ManifestError);
  expect(error.diagnostics).toEqual(await check(root));
  expect(error.diagnostics).toEqual([
    {
      file: join(root, "manifest.yaml"),
      line: 2,
      column: 1,
      endLine: 2,
      endColumn: 5,
      severity: "error",
      rule: "unknown-key",
      message: 'Unknown key "tols". Did you mean "tools"?',
    },
  ]);
  expect(await check(join(root, "absent.yaml"))).toMatchObject([{ rule: "missing-file" }]);
});

it("takes a variable from the option, the process, .env and the default, in that order, skipping blanks", async () => {
  for (const [name, value] of Object.entries({ T_A: "process", T_B: "process", T_C: " " }))
    vi.stubEnv(name, value);
  const env = { T_A: null, T_B: null, T_C: null, T_D: { default: "default" }, T_E: { optional: true } };
  const files = { ".env": Buffer.from('\ufeffT_B=file\r\nT_C="a: [b"\r\nT_D=\r\nT_OTHER=1', "utf16le") };
  const { json } = await serve(
    { env, tools: { t: { returns: "{{@env}}" } } },
    { env: { T_A: "option" }, files },
  );
  expect(await json("t")).toEqual({ T_A: "option", T_B: "process", T_C: "a: [b", T_D: "default" });
});

it("lists every missing variable at once, while check needs none", async () => {
  const root = folder({ "manifest.yaml": "name: x\nenv:\n  T_ONE: { description: The first. }\n  T_TWO:\n" });
  expect(await check(root)).toEqual([]);
  await expect(load(root)).rejects.toMatchObject({
    diagnostics: [
      { line: 3, rule: "missing-env", message: expect.stringContaining("T_ONE (The first) is not set") },
      { line: 4, rule: "missing-env" },
    ],
  });
});
