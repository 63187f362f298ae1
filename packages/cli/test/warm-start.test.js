import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { folder, mcpgen, rawServer } from "@mcpgen/testing";
import { expect, it } from "vitest";

// zod keeps each schema's description in a registry, and takes this one if it finds it.
const RECORDER = `import { appendFileSync } from "node:fs";
const metas = new WeakMap();
globalThis.__zod_globalRegistry = {
  get: (schema) => metas.get(schema),
  add(schema, meta) {
    metas.set(schema, meta);
    appendFileSync(process.env.BUILT, meta.description + "\\n");
  },
};`;

it("builds none of the manifest's schemas when it starts from the cache", async () => {
  const root = folder({
    "manifest.yaml": {
      name: "test",
      sources: {
        api: { type: "http", url: "http://127.0.0.1:9", auth: { bearer: "token" } },
        db: { type: "sqlite", path: ":memory:" },
      },
      tools: { get: { http: "/" }, query: { sql: "select 1 as n" } },
    },
    "recorder.mjs": RECORDER,
    "first.txt": "",
    "second.txt": "",
  });
  const built = async (name) => {
    const env = {
      MCPGEN_CACHE_DIR: join(root, "cache"),
      MCPGEN_NO_CACHE: "",
      NODE_OPTIONS: `--import ${pathToFileURL(join(root, "recorder.mjs"))}`,
      BUILT: join(root, name),
    };
    const server = rawServer(join(root, "manifest.yaml"), { env });
    await server.initialize();
    const { result } = await server.request("tools/call", { name: "query" });
    expect(result.content[0].text).toBe('[{"n":1}]');
    return readFileSync(env.BUILT, "utf8");
  };
  expect(await built("first.txt")).toContain("Sends an HTTP request.");
  expect(await built("second.txt")).toBe("");
});

it("reads a handful of files up to the tool list, and neither the SDK nor a parser of flags or YAML", async () => {
  const root = folder({
    "manifest.yaml": { name: "test", tools: { get: { http: "http://127.0.0.1:9/" } } },
    "spy.cjs": `const fs = require("node:fs"), read = fs.readFileSync;
      fs.readFileSync = (path, ...rest) =>
        (/dist.cli.serve.*js$/.test(path) && fs.appendFileSync(process.env.READ, path + "\\n"), read(path, ...rest));
      const write = process.stdout.write;
      process.stdout.write = function (text, ...rest) {
        if (String(text).includes('"tools":[')) fs.appendFileSync(process.env.READ, "listed\\n");
        return write.call(this, text, ...rest);
      };`,
  });
  const chunksOf = async (name) => {
    const env = {
      MCPGEN_CACHE_DIR: join(root, "cache"),
      MCPGEN_NO_CACHE: "",
      NODE_OPTIONS: `--require ${JSON.stringify(join(root, "spy.cjs"))}`,
      READ: join(root, name),
    };
    const lines = [
      {
        id: 0,
        method: "initialize",
        params: {
          protocolVersion: "2025-11-25",
          capabilities: {},
          clientInfo: { name: "test", version: "1" },
        },
      },
      { id: 1, method: "tools/list" },
    ].map((message) => `${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`);
    const { stdout } = await mcpgen(["serve", root], { env, input: lines.join("") });
    expect(stdout.match(/"serverInfo"|"name":"get"/g)).toHaveLength(2);
    return readFileSync(env.READ, "utf8").split("listed\n")[0].trim().split("\n");
  };
  const codeOf = (paths) => paths.map((path) => readFileSync(path, "utf8")).join("");
  expect(codeOf(await chunksOf("first.txt"))).toContain("YAMLParseError");
  const warm = await chunksOf("second.txt");
  expect(warm.length).toBeLessThan(8);
  expect(codeOf(warm)).not.toMatch(/YAMLParseError|CommanderError|_oninitialize/);
});
