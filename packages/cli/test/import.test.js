import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { BIN, folder, mcpgen, ROOT, upstream } from "@mcpgen/testing";
import { describe, expect, test } from "vitest";

const api = (paths) => ({
  openapi: "3.1.0",
  info: { title: "Shop API", version: "1" },
  servers: [{ url: "https://shop.example.com" }],
  security: [{ key: [] }],
  components: { securitySchemes: { key: { type: "apiKey", in: "header", name: "X-Key" } } },
  paths,
});

const SHOP = api({
  "/items/{id}": { get: { operationId: "getItem", summary: "Get an item." } },
  "/batch": { post: { requestBody: { content: { "multipart/mixed": {} } } } },
});

describe("import openapi", () => {
  test("writes a manifest that calls the API, and overwrites it only when forced", async () => {
    const { url, requests } = await upstream();
    const cwd = folder({ "api.json": SHOP });
    const command = ["import", "openapi", "api.json", "--base-url", url, "-o", "shop/"];
    const first = await mcpgen(command, { cwd });
    expect(first).toMatchObject({ code: 0, stdout: "" });
    expect(first.stderr).toContain("skipped POST /batch: Its body is multipart/mixed");
    expect(first.stderr).toContain(`Imported 1 tool into ${join("shop", "manifest.yaml")}, and skipped 1.`);
    expect(first.stderr).toContain("\n  SHOP_API_KEY\n");

    const called = await mcpgen(["call", "shop", "getItem", "id=7"], {
      cwd,
      env: { SHOP_API_KEY: "s3cret" },
    });
    expect(called).toMatchObject({ code: 0, stdout: '{"ok":true}\n' });
    expect(requests).toMatchObject([{ url: "/items/7", headers: { "x-key": "s3cret" } }]);

    const written = () => readFileSync(join(cwd, "shop", "manifest.yaml"), "utf8");
    const again = await mcpgen([...command, "--name", "store"], { cwd });
    expect(again).toMatchObject({ code: 1, stderr: expect.stringContaining("Add --force") });
    expect(written()).toContain("name: shop");
    await mcpgen([...command, "--name", "store", "--force"], { cwd });
    expect(written()).toContain("STORE_API_KEY");
  });

  test("prints only the manifest on stdout, and past 100 tools shows how to filter", async () => {
    const paths = Array.from({ length: 101 }, (_, index) => [
      `/p${index}`,
      { get: { tags: [index < 60 ? "big" : "small"] } },
    ]);
    const cwd = folder({ "api.json": api(Object.fromEntries(paths)) });
    const { code, stdout, stderr } = await mcpgen(["import", "openapi", "api.json"], { cwd });
    expect(code).toBe(0);
    expect(stdout).toMatch(/^mcpgen: 1\n.*http: \/p100\n$/s);
    expect(stderr).toMatch(/--tag TAG +the largest are big \(60\), small \(41\)/);
  });

  test("writes nothing that lint objects to", async () => {
    const garden = join(ROOT, "packages/codegen/test/import/fixtures/garden.openapi.yaml");
    const cwd = folder();
    await mcpgen(["import", "openapi", garden, "--output-schemas", "-o", "."], { cwd });
    expect(await mcpgen(["lint", "--strict", "--format", "json"], { cwd })).toMatchObject({
      code: 0,
      stdout: "[]\n",
    });
  });

  test("fails when nothing is left", async () => {
    const cwd = folder({ "api.json": SHOP });
    const result = await mcpgen(["import", "openapi", "api.json", "--only", "post_*"], { cwd });
    expect(result).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining("nothing to import"),
    });
  });
});

describe("import mcp", () => {
  const NOTES = `
name: notes
env: { OWNER: }
tools:
  greet:
    description: Greets.
    input: { name: string, times: { type: integer, default: 2 } }
    output: { text: string }
    returns: { text: "{{@env.OWNER}} greets {{name}} {{times}} times" }
resources:
  note: { uri: "notes://{folder}/{+path}{?lang}", returns: "{{folder}}|{{path}}|{{lang}}" }
prompts:
  review: { input: { topic: string, tone: { type: string, default: kind } }, body: "A {{tone}} review of {{topic}}" }
`;

  test("fronts a program from another folder", async () => {
    const cwd = folder({ "notes.yaml": NOTES });
    const server = [process.execPath, BIN, "serve", "notes.yaml"];
    const imported = await mcpgen(
      ["import", "mcp", "-o", "front/", "--env", "OWNER=Importer", "--", ...server],
      { cwd },
    );
    expect(imported).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("1 tool, 1 resource, 1 prompt"),
    });
    const front = join(cwd, "front", "manifest.yaml");
    expect(readFileSync(front, "utf8")).not.toContain("Importer");

    const use = async (command, ...args) =>
      (await mcpgen([command, front, ...args], { env: { OWNER: "Host" } })).stdout;
    expect(await use("call", "greet", "name=World")).toBe('{"text":"Host greets World 2 times"}\n');
    expect(await use("read", "notes://a%2Fb/c/d%20e?lang=en")).toBe("a/b|c/d e|en\n");
    expect(await use("prompt", "review", "topic=tea")).toContain("A kind review of tea");
  });

  test("finds a relative program again from the manifest's folder", async () => {
    const line = `"${process.execPath}" "${BIN}" serve hi.yaml`;
    const cwd = folder({
      "hi.yaml": { name: "hi", tools: { hi: { returns: "Hi." } } },
      "bin/server": `#!/bin/sh\nexec ${line}`,
      "bin/server.cmd": `@${line}`,
    });
    chmodSync(join(cwd, "bin/server"), 0o755);
    await mcpgen(["import", "mcp", "-o", "front/", "--", join("bin", "server")], { cwd });
    expect(await mcpgen(["call", "front", "hi"], { cwd })).toMatchObject({ code: 0, stdout: "Hi.\n" });
  });

  test.each([
    [[], "Name one server"],
    [["--url", "localhost:3000"], "Write a full URL"],
    [["--url", "http://127.0.0.1:1", "--header", "s3cret"], 'as "Name: value"'],
    [["--", "node server.js"], "Remove the quotes"],
  ])("%j is wrong usage", async (args, message) => {
    const { code, stdout, stderr } = await mcpgen(["import", "mcp", ...args]);
    expect([code, stdout]).toEqual([2, ""]);
    expect(stderr).toContain(message);
    expect(stderr).not.toContain("s3cret");
  });
});
