// mcpgen beside the same server on other frameworks. Linux only, since it reads /proc.
//   node bench/compare.js [WORKLOAD...] [--with NAME,NAME] [--before BIN] [--rounds N] [--seconds N] [--warm N]
// `--before` adds another build's bin/mcpgen.js as the contender "before". `soak` runs only when it is named.
import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir, totalmem } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { contenders } from "./compare/contenders.js";
import { createPostgres, createSqlite } from "./compare/databases.js";
import { drive, forSeconds, measureIdle, timeOneCall, withServer, withServers } from "./compare/measure.js";
import { installPeers, PEERS } from "./compare/peers.js";
import { printGoals, printMedians } from "./compare/tables.js";
import { cpuMicroseconds } from "./compare/usage.js";
import { WORKLOADS } from "./compare/workloads.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    with: { type: "string" },
    before: { type: "string" },
    rounds: { type: "string", default: "5" },
    seconds: { type: "string", default: "1" },
    warm: { type: "string", default: "5" },
  },
});
const [rounds, seconds, warm] = [values.rounds, values.seconds, values.warm].map(Number);

const scratch = mkdtempSync(join(tmpdir(), "mcpgen-bench-"));
process.env.MCPGEN_CACHE_DIR = join(scratch, "cache");
const servers = contenders(installPeers(), scratch, values.before);
const upstream = fork(join(import.meta.dirname, "compare", "api.js"));
const [apis] = await once(upstream, "message");
const databases = {};

async function workloadOf(id, given) {
  const { engine, reply } = given;
  if (engine) databases[engine] ??= engine === "sqlite" ? createSqlite(scratch) : await createPostgres();
  return { id, tools: 20, transport: "stdio", api: apis[reply], database: databases[engine], ...given };
}

function chosen(usual) {
  const names = [...(values.with?.split(",") ?? usual), ...(values.before ? ["before"] : [])];
  const unknown = names.find((name) => !Object.hasOwn(servers, name));
  if (unknown) throw new Error(`There is no contender "${unknown}". Use ${Object.keys(servers).join(", ")}.`);
  return names;
}

/** Takes the contenders in turns, so that a slow spell of the machine falls on all. */
async function inTurns(names, times, measure) {
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < times; round++)
    for (const name of names) samples[name].push(await measure(name));
  return samples;
}

async function load(id) {
  const workload = await workloadOf(id, WORKLOADS[id]);
  const names = chosen(workload.names);
  const samples = await withServers(servers, names, workload, async (running) => {
    // In turns too, since V8 drops the optimised code of a server that idles while the others warm up.
    await inTurns(names, warm, (name) => drive(running[name], forSeconds(1)));
    return inTurns(names, rounds, (name) => drive(running[name], forSeconds(seconds)));
  });
  const columns = { cpu: "CPU µs a call", rate: "Calls a second", p99: "p99 ms", megabytes: "MB under load" };
  printMedians(workload.title, columns, samples);
  return samples;
}

async function start(tools, times, usual) {
  const workload = await workloadOf(`start-${tools}`, { reply: "small", tools });
  const names = chosen(usual);
  const idle = {};
  // This start also fills the cache, with the code of a call as in real use.
  for (const name of names) await withServer(servers[name], workload, timeOneCall);
  for (const name of names) idle[name] = await withServer(servers[name], workload, measureIdle);
  const samples = await inTurns(names, times, (name) =>
    withServer(servers[name], workload, async (server) => ({
      ms: server.startMs,
      called: server.startMs + (await timeOneCall(server)),
      cpu: cpuMicroseconds(server.pid) / 1000,
      megabytes: idle[name],
    })),
  );
  const columns = {
    ms: "To the tool list, ms",
    called: "To a first result, ms",
    cpu: "CPU ms",
    megabytes: "MB when idle",
  };
  printMedians(`Start, ${tools.toLocaleString("en")} tools`, columns, samples);
  return samples;
}

async function soak() {
  const peaks = await withServer(
    servers.mcpgen,
    await workloadOf("soak", WORKLOADS.small),
    async (server) => {
      const taken = [];
      while (taken.length < 10) taken.push((await drive(server, (calls) => calls < 100_000)).megabytes);
      return taken;
    },
  );
  console.log(`\nmcpgen's peak MB in each tenth of a million calls: ${peaks.map(Math.round).join(", ")}`);
}

const OTHERS = ["hand-written", "Toolbox", "FastMCP"];
const USUAL = {
  start: () => start(20, rounds * 7, ["mcpgen", "first-start", "packed", ...OTHERS, "floor"]),
  "start-1000": () => start(1000, rounds * 3, ["mcpgen", "first-start", ...OTHERS]),
  ...Object.fromEntries(Object.keys(WORKLOADS).map((id) => [id, () => load(id)])),
};
const PARTS = { ...USUAL, soak };

try {
  const peers = Object.entries(PEERS).map((peer) => peer.join(" "));
  console.log(
    `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}; ${peers.join(", ")}`,
  );
  const results = {};
  for (const name of positionals.length > 0 ? positionals : Object.keys(USUAL)) {
    if (!Object.hasOwn(PARTS, name))
      throw new Error(`There is no workload "${name}". Use ${Object.keys(PARTS).join(", ")}.`);
    results[name] = await PARTS[name]();
  }
  printGoals(results);
} finally {
  upstream.disconnect();
  await databases.postgres?.stop();
  rmSync(scratch, { recursive: true, force: true });
}
