// The official tool accepts each bundle, and a server starts from the config that it makes for a host.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { folder, mcpgen, ROOT, textOf } from "@mcpgen/testing";
import { expect, test } from "vitest";
import { EXAMPLES, kitchen, run, ship, start, succeeds } from "./helpers.js";

const MCPB = join(process.env.TOOLS, "node_modules/@anthropic-ai/mcpb/dist");
const mcpb = (...args) => succeeds(run(process.execPath, [join(MCPB, "cli/cli.js"), ...args]));

async function validated(manifest) {
  const { path } = await ship("server.mcpb", ["pack", manifest, "--format", "mcpb"]);
  const unpacked = join(folder(), "unpacked");
  await mcpb("unpack", path, unpacked);
  await mcpb("validate", join(unpacked, "manifest.json"));
  return unpacked;
}

const ON_DUCKDB = "manifests/data.yaml";

test.each(EXAMPLES.filter((example) => example !== ON_DUCKDB))("%s", (example) =>
  validated(join(ROOT, example)),
);

test(`${ON_DUCKDB} is refused, with the reason`, async () => {
  const { code, stderr } = await mcpgen(["pack", join(ROOT, ON_DUCKDB), "--format", "mcpb"], {
    cwd: folder(),
  });
  expect([code, stderr]).toEqual([1, expect.stringContaining("cannot hold @duckdb/node-api")]);
});

test("the git manifest asks for its repository, and reads the one that is picked", async () => {
  const extensionPath = await validated(join(ROOT, "manifests/git.yaml"));
  const manifest = JSON.parse(readFileSync(join(extensionPath, "manifest.json"), "utf8"));
  expect(manifest.user_config.GIT_REPO).toMatchObject({ type: "directory", required: true });
  expect(manifest.user_config.GIT_REPO).not.toHaveProperty("default");

  const { getMcpConfigForManifest } = await import(pathToFileURL(join(MCPB, "index.js")).href);
  const host = { systemDirs: { HOME: folder() }, userConfig: { GIT_REPO: ROOT }, pathSeparator: "/" };
  const { args, env } = await getMcpConfigForManifest({ manifest, extensionPath, ...host });
  const client = await start(args, env);
  expect(textOf(await client.call("git_log", { count: 1 }))).toMatch(/^[\da-f]{7,} \d{4}-/);
});

test("the user's settings reach the server, and SQLite's driver comes along", async () => {
  const extensionPath = await validated(kitchen());
  const manifest = JSON.parse(readFileSync(join(extensionPath, "manifest.json"), "utf8"));
  expect(manifest.user_config.TOKEN).toMatchObject({ sensitive: true, required: false });
  expect(readFileSync(join(extensionPath, "server.mjs"), "utf8")).not.toContain("top-secret-value");

  const { getMcpConfigForManifest } = await import(pathToFileURL(join(MCPB, "index.js")).href);
  const host = { systemDirs: { HOME: folder() }, userConfig: { GREETING: "Yo" }, pathSeparator: "/" };
  const { args, env } = await getMcpConfigForManifest({ manifest, extensionPath, ...host });
  expect(env.TOKEN).toBe("");
  const client = await start(args, env);
  expect((await client.call("delete")).structuredContent).toEqual({ text: "YO YOU!" });
  expect(textOf(await client.call("add-note", { text: "a" }))).toBe('[{"count":1}]');
});
