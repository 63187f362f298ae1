// released/project is what the first release's `generate` wrote, with an owner's edits. It stays as it is, and
// every later runtime must compile and serve it.
import { cpSync, existsSync, readFileSync, renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { unpack } from "@mcpgen/codegen/runtime";
import { folder, ROOT, textOf, upstream } from "@mcpgen/testing";
import { expect, onTestFinished, test, vi } from "vitest";
import { linkPackages, run, start, succeeds, tsc } from "./shipped/helpers.js";

test("a released project compiles, takes its flags and answers", async () => {
  const project = folder({ "package.json": { type: "module" }, ".env": "API_KEY=the-key" });
  cpSync(join(import.meta.dirname, "released", "project"), project, { recursive: true });
  linkPackages(project);
  await succeeds(tsc(["--declaration"], project));
  const main = join(project, "dist", "main.js");
  expect((await run(process.execPath, [main, "--help"])).stdout.match(/(?<=^ {2})--[\w-]+/gm)).toEqual(
    expect.arrayContaining("--stdio --http --host --port --only --exclude --dotenv --log-level".split(" ")),
  );

  const api = await upstream(({ url }) =>
    url.includes("2027") ? { status: 503 } : { json: { rates: [1] } },
  );
  const client = await start([main, "--stdio"], { API_URL: api.url });
  const call = async (name, input) => textOf(await client.call(name, input));
  const { tools } = await client.listTools();
  expect(tools.map(({ name }) => name).join()).toBe("rates,add_note,greet,anything,near,double,mine");
  expect(tools[0].inputSchema).toEqual({
    type: "object",
    properties: {
      day: { type: "string", format: "date", description: "The day." },
      limit: { type: "integer", minimum: 1, default: 3 },
      tags: { type: "array", items: { type: "string" }, uniqueItems: true },
    },
    required: ["day"],
    additionalProperties: false,
  });
  expect(await call("rates", { day: "2026-01-02" })).toBe("[1]");
  expect(api.requests).toMatchObject([
    { url: "/rates?date=2026-01-02&limit=3", headers: { authorization: "Bearer the-key" } },
  ]);
  expect(await call("rates", { day: "2027-01-02" })).toContain("offline");
  expect(await client.call("rates", { day: "soon" })).toMatchObject({ isError: true });
  expect(await call("add_note", { text: "a" })).toBe('[{"count":1}]');
  expect((await client.call("greet")).structuredContent).toEqual({ text: "Hello you" });
  expect(await call("anything", { value: { any: 1 } })).toBe('{"any":1}');
  expect((await call("near")).trim()).toBe("near");
  expect(await call("double", { n: 2 })).toBe("4");
  expect((await client.readResource({ uri: "note://a" })).contents[0].text.trim()).toBe("A");
  const tone = { ref: { type: "ref/prompt", name: "ask" }, argument: { name: "tone", value: "w" } };
  expect((await client.complete(tone)).completion.values).toEqual(["warm"]);
});

test("a project of the second release compiles, passes its tests and has its commands", async () => {
  const project = folder({
    "package.json": { type: "module" },
    // vitest would compile a linked package, and leaves an installed one alone.
    "vitest.config.js":
      "export default { test: { testTimeout: 0, server: { deps: { external: [/dist/] } } } };",
  });
  cpSync(join(import.meta.dirname, "released", "project-with-tests"), project, { recursive: true });
  // Under its own name, it would be run where it lies.
  renameSync(join(project, "test", "server.ts"), join(project, "test", "server.test.ts"));
  linkPackages(project);
  const node = (...args) => succeeds(run(process.execPath, args, { cwd: project }));
  const { stdout } = await node("node_modules/vitest/vitest.mjs", "run", "--reporter=json");
  expect(JSON.parse(stdout).numPassedTests).toBe(5);
  await Promise.all([".", "test"].map((config) => succeeds(tsc(["-p", config], project))));
  expect((await node("dist/main.js", "--help")).stdout.match(/(?<=^ {2})(--[\w-]+|log\w+)/gm)).toEqual(
    expect.arrayContaining(["--toolset", "--search", "login", "logout"]),
  );
}, 180_000);

test("programs that use the released library compile and run", async () => {
  const project = folder({ "package.json": { type: "module" } });
  cpSync(join(import.meta.dirname, "released", "library"), project, { recursive: true });
  linkPackages(project);
  const sdk = join("node_modules", "@modelcontextprotocol");
  if (!existsSync(join(project, sdk))) symlinkSync(join(ROOT, sdk), join(project, sdk), "junction");
  const flags = "--strict --skipLibCheck --module nodenext --target es2022 --types node".split(" ");
  await succeeds(tsc([...flags, "first.ts", "second.ts"], project));
  const { stdout } = await succeeds(run(process.execPath, ["first.js"], { cwd: project }));
  expect(stdout.trimEnd().split("\n")).toEqual([
    "0",
    "ManifestError true,3,3,3,11,error,missing-env,string",
    "true",
    '{"result":{"content":[{"type":"text","text":"Hello nobody: 1 tea"}]},"jsonrpc":"2.0","id":1}',
  ]);
});

test("a new bundle takes over the data folder of a released one", async () => {
  const data = folder({
    ".mcpgen-unpacked.json": '[["old.txt","a digest"],["kept.txt","seeded"],["deleted.txt","seeded"]]',
    "old.txt": "",
    "kept.txt": "written",
  });
  vi.stubEnv("MCPGEN_DATA_DIR", data);
  onTestFinished(() => void vi.unstubAllEnvs());
  const files = ["kept.txt", "deleted.txt"].map((path) => ({ path, base64: "", writable: true }));
  await unpack(pathToFileURL("server.mjs").href, { files, emptyFolders: [], base: "", keepsState: true });
  expect(readFileSync(join(data, "kept.txt"), "utf8")).toBe("written");
  expect(["old.txt", "deleted.txt"].filter((name) => existsSync(join(data, name)))).toEqual([]);
});
