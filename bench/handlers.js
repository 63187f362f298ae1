// node bench/handlers.js [--calls 10000] [--runs 5], on Linux, after a build.
// What the worker adds to a handler's call. Exits with 1 when that is over 150 µs of CPU.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { stdioClient } from "./compare/clients.js";
import { cpuMicroseconds, residentMegabytes } from "./compare/usage.js";

const MOST_ADDED = 150;
const { values } = parseArgs({
  options: { calls: { type: "string", default: "10000" }, runs: { type: "string", default: "5" } },
});
const [calls, runs] = [Number(values.calls), Number(values.runs)];

/** With a debugger's port open, handlers run in the server's process. Nothing attaches to it. */
const PLACES = { server: ["--inspect=127.0.0.1:0"], worker: [] };
const CASES = [
  { title: "Returns an object, 16 in flight", tool: "echo", inFlight: 16, isJudged: true },
  { title: "The same, one at a time", tool: "echo", inFlight: 1, isJudged: true },
  { title: "Awaits 100 times, 16 in flight", tool: "awaits", inFlight: 16, isJudged: true },
  { title: "Also queries SQLite through `sources`, 16 in flight", tool: "query", inFlight: 16 },
];

const root = mkdtempSync(join(tmpdir(), "mcpgen-bench-"));
writeFileSync(
  join(root, "manifest.yaml"),
  `name: handlers
sources: { db: { type: sqlite, path: ":memory:" } }
tools:
${["echo", "awaits", "query"].map((name) => `  ${name}: { input: { id: string }, handler: ./h.mjs#${name} }`).join("\n")}`,
);
writeFileSync(
  join(root, "h.mjs"),
  `export const echo = ({ id }) => ({ id, found: true });
export async function awaits({ id }) { for (let n = 0; n < 100; n++) await n; return { id }; }
export const query = ({ id }, { sources }) => sources.sql().query("select {{id}} as id", { id });`,
);

async function start(options) {
  const bin = join(import.meta.dirname, "..", "bin", "mcpgen.js");
  const child = spawn(process.execPath, [...options, bin, "serve", root], {
    stdio: ["pipe", "pipe", "ignore"],
  });
  return { child, client: await stdioClient(child), exited: once(child, "exit") };
}

/** Resolves to the CPU time of one call, in the server and all its children. */
async function drive({ child, client }, { tool, inFlight }, count) {
  const before = cpuMicroseconds(child.pid);
  let sent = 0;
  const work = async () => {
    while (sent < count) {
      const id = `id${sent++}`;
      const reply = await client.send("tools/call", { name: tool, arguments: { id } });
      if (!reply.result?.content[0].text.includes(`"${id}"`))
        throw new Error(`Wrong reply: ${JSON.stringify(reply)}`);
    }
  };
  await Promise.all(Array.from({ length: inFlight }, work));
  return (cpuMicroseconds(child.pid) - before) / count;
}

const median = (numbers) => Math.round(numbers.toSorted((a, b) => a - b)[numbers.length >> 1]);
const servers = await Promise.all(Object.values(PLACES).map(start));
try {
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
  console.log("| Handler | In the server | In the worker | Added |\n| --- | ---: | ---: | ---: |");
  const first = [];
  for (const server of servers) {
    const started = performance.now();
    await drive(server, CASES[1], 1);
    first.push([performance.now() - started, residentMegabytes(server.child.pid)].map(Math.round));
  }
  const row = (title, here, apart) => console.log(`| ${title} | ${here} | ${apart} | ${apart - here} |`);
  for (const workload of CASES) {
    const taken = servers.map(() => []);
    // The first run warms up.
    for (let run = 0; run <= runs; run++)
      for (const [index, server] of servers.entries())
        taken[index].push(await drive(server, workload, calls));
    const [here, apart] = taken.map((times) => median(times.slice(1)));
    row(`${workload.title}, CPU µs`, here, apart);
    if (workload.isJudged && apart - here > MOST_ADDED) process.exitCode = 1;
  }
  row("First call, ms", first[0][0], first[1][0]);
  row("Memory after it, MB", first[0][1], first[1][1]);
} finally {
  for (const { child } of servers) child.stdin.end();
  await Promise.all(servers.map(({ exited }) => exited));
  rmSync(root, { recursive: true, force: true });
}
