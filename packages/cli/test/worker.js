// What the tests of the handlers' worker share.
import { existsSync, readFileSync } from "node:fs";
import { folder, textOf } from "@mcpgen/testing";

export const isPosix = process.platform !== "win32";

const COMMON = `import { execSync, spawn } from "node:child_process";
import { writeFileSync, writeSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
const beside = (name) => new URL(name, import.meta.url);
const spin = (ms) => { for (const end = Date.now() + ms; Date.now() < end; ); };
let calls = 0;
`;

/** A folder with a tool for each handler, which is its source or `[source, more keys]`, beside a few of its own. */
export function project(handlers, { files, tools, ...manifest } = {}) {
  const all = Object.entries({
    count: "() => ++calls",
    pid: "() => process.pid",
    hang: "(_, { log }) => { console.log('hanging'); return new Promise(() => {}); }",
    ...handlers,
  }).map(([name, handler]) => [name, ...[handler].flat()]);
  const own = all.map(([name, , keys]) => [name, { handler: `./h.mjs#${name}`, ...keys }]);
  return folder({
    "h.mjs": COMMON + all.map(([name, source]) => `export const ${name} = ${source};`).join("\n"),
    "manifest.yaml": {
      name: "t",
      ...manifest,
      tools: { plain: { returns: "fine" }, ...Object.fromEntries(own), ...tools },
    },
    ...files,
  });
}

export const said = async (client, tool, args) => textOf(await client.call(tool, args));

/** A zombie that nobody collects is not running. */
export function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return !existsSync("/proc") || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}
