// node bench/duckdb.js [--rows 10000000] [--runs 15], after a build.
// Grouping a Parquet file through manifests/data.yaml, and in DuckDB itself. Exits with 1 over 1.2 times DuckDB's time.
import { deepStrictEqual } from "node:assert";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { DuckDBInstance } from "@duckdb/node-api";
import { stdioClient } from "./compare/clients.js";

const MOST_RATIO = 1.2;
const QUERY = `select region, count(*)::integer as orders, sum(cents)::double as cents, max(placed)::text as latest
  from 'orders.parquet' group by region order by region`;

const { values } = parseArgs({
  options: { rows: { type: "string", default: "10000000" }, runs: { type: "string", default: "15" } },
});
const [rows, runs] = [Number(values.rows), Number(values.runs)];
const project = join(import.meta.dirname, "..");
const root = mkdtempSync(join(tmpdir(), "mcpgen-bench-"));
process.chdir(root);

const direct = await (await DuckDBInstance.create()).connect();
await direct.run(`copy (select 'region ' || hash(i) % 100 as region, (hash(-i) % 10000)::integer as cents,
  date '2020-01-01' + (i % 2000)::integer as placed from range(${rows}) n(i)) to 'orders.parquet'`);

const child = spawn(process.execPath, ["bin/mcpgen.js", "serve", "manifests/data.yaml"], {
  cwd: project,
  env: { ...process.env, DATA_ROOT: root },
  stdio: ["pipe", "pipe", "inherit"],
});
const exited = once(child, "exit");

try {
  const client = await stdioClient(child);
  const ways = [
    async () => (await direct.runAndReadAll(QUERY)).getRowObjectsJS(),
    async () => {
      const { result } = await client.send("tools/call", { name: "query", arguments: { sql: QUERY } });
      if (result.isError) throw new Error(result.content[0].text);
      return JSON.parse(result.content[0].text);
    },
  ];
  const times = ways.map(() => []);
  for (let run = 0; run <= runs; run++) {
    const answers = [];
    for (const [index, way] of ways.entries()) {
      const started = performance.now();
      answers.push(await way());
      times[index].push(performance.now() - started);
    }
    deepStrictEqual(answers[1], answers[0]);
  }
  const [own, served] = times.map((taken) => taken.slice(1).sort((a, b) => a - b)[runs >> 1]);
  const row = (title, a, b) => `| ${title} | ${a.toFixed(1)} | ${b.toFixed(1)} | ${(b / a).toFixed(2)} |`;
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
  console.log(`| Grouping ${rows} rows, ms | DuckDB | mcpgen | Ratio |\n| --- | ---: | ---: | ---: |`);
  console.log(row(`Median of ${runs}`, own, served));
  console.log(row("First call, which starts DuckDB's process", times[0][0], times[1][0]));
  if (served / own > MOST_RATIO) process.exitCode = 1;
} finally {
  child.stdin.end();
  await exited;
  direct.closeSync();
  process.chdir(project);
  rmSync(root, { recursive: true, force: true });
}
