// mcpgen beside the same server on other frameworks. Linux only, since it reads /proc.
//   node bench/compare.js [--rounds N] [--seconds N] [start] [calls] [databases] [soak]
import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir, totalmem } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { contenders } from "./compare/contenders.js";
import { createPostgres, createSqlite } from "./compare/databases.js";
import { drive, measureIdle, measureLoad, withServer } from "./compare/measure.js";
import { installPeers, PEERS } from "./compare/peers.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "3" }, seconds: { type: "string", default: "2" } },
});
const [rounds, seconds] = [Number(values.rounds), Number(values.seconds)];

const scratch = mkdtempSync(join(tmpdir(), "mcpgen-bench-"));
process.env.MCPGEN_CACHE_DIR = join(scratch, "cache");
const servers = contenders(installPeers(), scratch);
const upstream = fork(join(import.meta.dirname, "compare", "api.js"));
const [api] = await once(upstream, "message");
const workloadOf = (tools) => ({ id: tools, api, tools });

const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];

/** Takes the contenders in turns, so that a slow spell of the machine falls on all, and prints the medians. */
async function table(title, names, columns, times, measure) {
  const samples = new Map(names.map((name) => [name, []]));
  for (let round = 0; round < times; round++)
    for (const name of names) samples.get(name).push(await measure(name));
  console.log(
    `\n| ${title} | ${Object.values(columns).join(" | ")} |\n| --- |${" ---: |".repeat(Object.keys(columns).length)}`,
  );
  for (const [name, taken] of samples) {
    const cells = Object.keys(columns).map((key) => median(taken.map((sample) => sample[key])));
    console.log(
      `| ${name} | ${cells.map((cell) => (cell < 10 ? cell.toFixed(1) : Math.round(cell).toLocaleString("en"))).join(" | ")} |`,
    );
  }
}

function loadTable(title, names, workload, transport) {
  const columns = { cpu: "CPU µs a call", rate: "Calls a second", p99: "p99 ms", megabytes: "MB under load" };
  return table(title, names, columns, rounds, (name) =>
    withServer(servers[name], workload, transport, (server) => measureLoad(server, workload, seconds)),
  );
}

const PARTS = {
  async start() {
    const UNCACHED = "mcpgen, without its cache";
    const start = (name, tools, use) =>
      name === UNCACHED
        ? withServer(servers.mcpgen, workloadOf(tools), "stdio", use, { MCPGEN_NO_CACHE: "1" })
        : withServer(servers[name], workloadOf(tools), "stdio", use);
    const names = [...Object.keys(servers), UNCACHED];
    const startMs = (name, tools) => start(name, tools, (server) => server.startMs);
    await table(
      "Spawn to tool list",
      names,
      { few: "20 tools, ms", many: "1,000 tools, ms" },
      rounds * 15,
      async (name) => ({
        few: await startMs(name, 20),
        many: await startMs(name, 1000),
      }),
    );
    await table("Idle after the tool list", names, { few: "20 tools, MB" }, rounds, async (name) => ({
      few: await start(name, 20, measureIdle),
    }));
  },

  async calls() {
    for (const [transport, title] of [
      ["stdio", "stdio"],
      ["2026-07-28", "HTTP 2026-07-28"],
      ["2025", "HTTP 2025-11-25, no session"],
    ]) {
      // FastMCP does not speak 2026-07-28.
      const names = Object.keys(servers).filter((name) => name !== "FastMCP" || transport !== "2026-07-28");
      for (const tools of transport === "2025" ? [20] : [20, 1000])
        await loadTable(`${title}, ${tools.toLocaleString("en")} tools`, names, workloadOf(tools), transport);
    }
  },

  async databases() {
    await loadTable(
      "SQLite lookup, stdio",
      ["mcpgen", "Toolbox"],
      { id: "sqlite", tools: 1, database: createSqlite(scratch) },
      "stdio",
    );
    const postgres = await createPostgres();
    await loadTable(
      "PostgreSQL lookup, stdio",
      ["mcpgen", "Toolbox"],
      { id: "postgres", tools: 1, database: postgres },
      "stdio",
    ).finally(postgres.stop);
  },

  async soak() {
    const workload = workloadOf(20);
    const peaks = await withServer(servers.mcpgen, workload, "stdio", async (server) => {
      const taken = [];
      while (taken.length < 10)
        taken.push((await drive(server, workload, (calls) => calls < 100_000)).megabytes);
      return taken;
    });
    console.log(`\nmcpgen's peak MB in each tenth of a million calls: ${peaks.map(Math.round).join(", ")}`);
  },
};

try {
  const peers = Object.entries(PEERS).map((peer) => peer.join(" "));
  console.log(
    `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}; ${peers.join(", ")}`,
  );
  for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
    if (!Object.hasOwn(PARTS, name))
      throw new Error(`There is no part "${name}". Use ${Object.keys(PARTS).join(", ")}.`);
    await PARTS[name]();
  }
} finally {
  upstream.disconnect();
  rmSync(scratch, { recursive: true, force: true });
}
