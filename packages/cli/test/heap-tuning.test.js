import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { BIN, childEnv, folder } from "@mcpgen/testing";
import { expect, it } from "vitest";

/** Runs inside the server. It fills the young generation to 16 MB, lets the server look, and tries to fill it further. */
const LOAD = `
const size = () => require("node:v8").getHeapSpaceStatistics().find((space) => space.space_name === "new_space").space_size;
const kept = [];
const churn = () => { for (let at = 0; at < 20000; at++) kept[at] = { at, list: [at] }; };
const start = () => {
  while (size() < 16 * 2 ** 20) churn();
  setTimeout(() => {
    for (let round = 0; round < 10; round++) churn();
    const before = size();
    for (let round = 0; round < 150; round++) churn();
    require("node:fs").writeSync(1, String(size() > before));
    process.exit();
  }, 600);
};
const waiting = setInterval(() => {
  if (process.stdin.listenerCount("data") === 0) return;
  clearInterval(waiting);
  start();
}, 20);`;

function project() {
  const cwd = folder({ "manifest.yaml": "name: x\ntools: { t: { returns: one } }", "load.cjs": LOAD });
  const cache = join(cwd, "cache");
  const grows = async (...flags) => {
    const args = [...flags, "--require", "./load.cjs", BIN, "serve", "."];
    const options = { cwd, env: childEnv({ MCPGEN_CACHE_DIR: cache }) };
    return JSON.parse((await promisify(execFile)(process.execPath, args, options)).stdout);
  };
  const code = () => readFileSync(join(cache, readdirSync(cache).sort()[0]), "base64");
  return { grows, code };
}

it("holds the young generation under load, and saves code that the next start can use", async () => {
  const { grows, code } = project();
  expect(await grows()).toBe(false);
  const saved = code();
  expect(await grows()).toBe(false);
  expect(code() === saved).toBe(true);
});

it("yields to the user's own flag", async () => {
  expect(await project().grows("--max-semi-space-size=64")).toBe(true);
});
