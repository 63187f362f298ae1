// node bench/reload.js [--reloads 100] [--tools 20], after a build.
// Saves a manifest and its handler in turn under `serve --watch`, and times each until a call shows the change.
// Exits with 1 when a change takes over half a second, or the heap or the handles keep growing.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";

const SLOWEST_MS = 500;
/** Each handler version holds this much, so that a single one that is kept shows. */
const BALLAST_MB = 4;
const WARM_UP = 10;

const { values } = parseArgs({
  options: { reloads: { type: "string", default: "100" }, tools: { type: "string", default: "20" } },
});
const [reloads, tools] = [Number(values.reloads), Number(values.tools)];

let sockets = 0;
const upstream = createServer({ keepAliveTimeout: 0 }, (_, response) => response.end("ok"));
await once(upstream.on("connection", () => sockets++).listen(0, "127.0.0.1"), "listening");

const manifestOf = (version) => `name: reload
sources:
  api: { type: http, url: "http://127.0.0.1:${upstream.address().port}" }
  db: { type: sqlite, path: ":memory:" }
tools:
  versions:
    steps: [{ http: /ping }, { sql: select 1 }, { handler: ./handler.ts#version }]
    returns: "${version} {{@result}}"
  usage: { handler: ./handler.ts#usage }
${Array.from({ length: tools - 2 }, (_, n) => `  tool_${n}: { description: Gets item ${n}., input: { id: string }, http: "/${n}/{{id}}" }`).join("\n")}
`;
const moduleOf = (version) => `export const held = new Array(${BALLAST_MB * 2 ** 17}).fill(${version});`;
const HANDLER = `import { readdirSync } from "node:fs";
import { held } from "./module.mjs";
export const version = (): number => held[0];
export function usage() {
  gc();
  const { heapUsed, rss } = process.memoryUsage();
  const descriptors = process.platform === "win32" ? 0 : readdirSync("/dev/fd").length;
  return { heap: heapUsed / 2 ** 20, rss: rss / 2 ** 20, handles: process.getActiveResourcesInfo().length, descriptors };
}`;

const root = mkdtempSync(join(tmpdir(), "mcpgen-bench-"));
function save(name, text) {
  writeFileSync(join(root, "draft"), text);
  renameSync(join(root, "draft"), join(root, name));
}
save("manifest.yaml", manifestOf(0));
save("module.mjs", moduleOf(0));
save("handler.ts", HANDLER);

const bin = join(import.meta.dirname, "..", "bin", "mcpgen.js");
const server = spawn(
  process.execPath,
  ["--expose-gc", bin, "serve", root, "--watch", "--log-level", "warn"],
  {
    stdio: ["pipe", "pipe", "inherit"],
  },
);
const lines = createInterface({ input: server.stdout })[Symbol.asyncIterator]();
let lastId = 0;
async function request(method, params) {
  server.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", id: ++lastId, method, params })}\n`);
  for (;;) {
    const { id, result, error } = JSON.parse((await lines.next()).value);
    if (error || result?.isError) throw new Error(JSON.stringify(error ?? result));
    if (id === lastId) return result;
  }
}
const call = async (name) => (await request("tools/call", { name })).content[0].text;

const versions = { manifest: 0, handler: 0 };
/** Resolves to the milliseconds from the save to the first reply that shows it. */
async function reload(what) {
  // Spreads the saves over the interval at which the server looks.
  await sleep(Math.random() * 100);
  versions[what] += 1;
  const started = performance.now();
  if (what === "manifest") save("manifest.yaml", manifestOf(versions.manifest));
  else save("module.mjs", moduleOf(versions.handler));
  while ((await call("versions")) !== `${versions.manifest} ${versions.handler}`) await sleep(10);
  return performance.now() - started;
}

try {
  const clientInfo = { name: "bench", version: "1" };
  await request("initialize", { protocolVersion: "2025-11-25", capabilities: {}, clientInfo });
  const times = { manifest: [], handler: [] };
  const inTurn = (n) => (n % 2 === 0 ? "manifest" : "handler");
  for (let n = 0; n < WARM_UP; n++) await reload(inTurn(n));
  const before = JSON.parse(await call("usage"));
  for (let n = 0; n < reloads; n++) times[inTurn(n)].push(await reload(inTurn(n)));
  const after = JSON.parse(await call("usage"));

  console.log(
    `${reloads} reloads of ${tools} tools, Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`,
  );
  console.log("\n| Until live | Median ms | Slowest ms |\n| --- | ---: | ---: |");
  for (const [what, taken] of Object.entries(times)) {
    taken.sort((a, b) => a - b);
    console.log(
      `| A changed ${what} | ${Math.round(taken[taken.length >> 1])} | ${Math.round(taken.at(-1))} |`,
    );
  }
  console.log(
    "\n| | Heap MB | Resident MB | Active handles | Open descriptors |\n| --- | ---: | ---: | ---: | ---: |",
  );
  for (const [when, { heap, rss, handles, descriptors }] of Object.entries({ Before: before, After: after }))
    console.log(`| ${when} | ${heap.toFixed(1)} | ${Math.round(rss)} | ${handles} | ${descriptors} |`);
  console.log(`\nConnections to the upstream: ${sockets}`);

  const faults = [
    Math.max(...Object.values(times).flat()) > SLOWEST_MS && `A change took over ${SLOWEST_MS} ms.`,
    after.heap - before.heap > BALLAST_MB && "The heap grew.",
    (after.handles > before.handles || after.descriptors > before.descriptors) && "Handles were left open.",
    sockets > 1 && "An unchanged source connected again.",
  ].filter(Boolean);
  for (const fault of faults) console.error(fault);
  process.exitCode = faults.length > 0 ? 1 : 0;
} finally {
  server.stdin.end();
  await once(server, "close");
  upstream.close();
  rmSync(root, { recursive: true, force: true });
}
