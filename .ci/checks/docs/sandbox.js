// Where examples run: scratch folders, and the built CLI with no way off this machine.
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

/** Node's arguments. */
export const MCPGEN = ["--require", join(import.meta.dirname, "offline.cjs"), resolve("bin/mcpgen.js")];

/** What examples may import. */
const PACKAGES = {
  mcpgen: ".",
  vitest: "node_modules/vitest",
  zod: "packages/core/node_modules/zod",
  "@types/node": "node_modules/@types/node",
  "@modelcontextprotocol/server": "node_modules/@modelcontextprotocol/server",
  "@hono/node-server": "node_modules/.pnpm/node_modules/@hono/node-server",
};

const SCRATCH = mkdtempSync(join(tmpdir(), "mcpgen-docs-"));
process.on("exit", () => rmSync(SCRATCH, { recursive: true, force: true }));

export function scratchFolder() {
  return mkdtempSync(join(SCRATCH, "example-"));
}

/** Makes the folder a project of ES modules that has the packages. */
export function linkPackages(folder) {
  for (const [name, path] of Object.entries(PACKAGES)) {
    const link = join(folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(realpathSync(path), link, "junction");
  }
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
}

/** Splits a command line at spaces outside quotes. */
export function wordsOf(line) {
  return line
    .match(/(?:"[^"]*"|'[^']*'|[^\s"])+/g)
    .map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

export function run(program, args, options) {
  return new Promise((done) => {
    execFile(program, args, { ...options, timeout: 300_000 }, (error, stdout, stderr) =>
      done({ failed: error !== null, stdout, stderr }),
    );
  });
}

export function mcpgen(args, cwd) {
  const env = { ...process.env, NO_COLOR: "1", GITHUB_WORKSPACE: undefined };
  return run(process.execPath, [...MCPGEN, ...args], { cwd, env });
}

/** Maps the items, three at a time. */
export async function inParallel(items, map) {
  const results = [];
  const waiting = items.entries();
  const work = async () => {
    for (const [index, item] of waiting) results[index] = await map(item);
  };
  await Promise.all([work(), work(), work()]);
  return results;
}
