import { chmodSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { folder, mcpgen } from "@mcpgen/testing";
import { expect, it } from "vitest";

const MANIFEST = `name: x
include: parts/*.yaml
env: { T_KEY: { secret: true } }
tools:
  t: { returns: "literal-words" }
  h: { handler: ./h.mjs }
`;

function project() {
  const cwd = folder({
    "manifest.yaml": MANIFEST,
    "parts/a.yaml": "tools: { a: { returns: one } }",
    "h.mjs": "export default () => 1",
  });
  const cache = join(cwd, "cache");
  const call = (tool, env) =>
    mcpgen(["call", ".", tool], { cwd, env: { MCPGEN_CACHE_DIR: cache, T_KEY: "hush-hush", ...env } });
  return { cwd, cache, call, entries: () => readdirSync(cache).map((name) => join(cache, name)) };
}

it("reuses its entries, which are private and hold neither secrets nor the manifest's words", async () => {
  const { call, entries } = project();
  await call("t");
  const [, manifestEntry] = entries().sort();
  const before = readFileSync(manifestEntry);
  expect(await call("t")).toEqual({ code: 0, stdout: "literal-words\n", stderr: "" });
  expect(readFileSync(manifestEntry).equals(before)).toBe(true);
  for (const entry of entries()) {
    expect(readFileSync(entry, "latin1")).not.toMatch(/hush-hush|literal-words/);
    if (process.platform !== "win32") expect(statSync(entry).mode & 0o077).toBe(0);
  }
  expect((await call("t", { T_KEY: "" })).stderr).toContain("manifest.yaml:3:8 error missing-env");
});

it("notices an edited manifest, an edited or new include, and a removed handler", async () => {
  const { cwd, call } = project();
  await call("t");
  writeFileSync(join(cwd, "manifest.yaml"), MANIFEST.replace("literal", "changed"));
  expect((await call("t")).stdout).toBe("changed-words\n");
  writeFileSync(join(cwd, "parts/a.yaml"), "tools: { a: { returns: two } }");
  expect((await call("a")).stdout).toBe("two\n");
  writeFileSync(join(cwd, "parts/b.yaml"), "tools: { b: { returns: new } }");
  expect((await call("b")).stdout).toBe("new\n");
  rmSync(join(cwd, "h.mjs"));
  expect(await call("t")).toMatchObject({ code: 1, stderr: expect.stringContaining("missing-file") });
});

it.each([
  ["changed", (bytes) => bytes.map((byte, at) => (at > bytes.length / 2 ? byte ^ 1 : byte))],
  ["cut short", (bytes) => bytes.subarray(0, 5)],
])("ignores entries that are %s", async (_, damage) => {
  const { call, entries } = project();
  await call("t");
  for (const entry of entries()) writeFileSync(entry, damage(readFileSync(entry)));
  expect(await call("t")).toEqual({ code: 0, stdout: "literal-words\n", stderr: "" });
});

it("works when its folder cannot be made", async () => {
  const { cwd, call } = project();
  expect(await call("t", { MCPGEN_CACHE_DIR: join(cwd, "h.mjs", "cache") })).toEqual({
    code: 0,
    stdout: "literal-words\n",
    stderr: "",
  });
});

it.skipIf(process.platform === "win32")(
  "leaves alone a folder that others can write to, and any under MCPGEN_NO_CACHE",
  async () => {
    const { call } = project();
    const [shared, unwanted] = [folder(), folder()];
    chmodSync(shared, 0o777);
    await call("t", { MCPGEN_CACHE_DIR: shared });
    await call("t", { MCPGEN_CACHE_DIR: unwanted, MCPGEN_NO_CACHE: "1" });
    expect([readdirSync(shared), readdirSync(unwanted)]).toEqual([[], []]);
  },
);
