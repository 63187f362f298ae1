// node bench/import.js, after a build. Times `import sql --writable` on 500 tables of 12 columns, process start
// included, on each engine that is installed. Exits with 1 when one takes more than 5 s of CPU time.
// That time leaves out the database's own process, which the time in all includes.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { DATABASES, startDatabase } from "../packages/testing/src/databases.js";
import { findProgram } from "../packages/testing/src/program.js";

const [TABLES, MOST_SECONDS] = [500, 5];
const BIN = join(import.meta.dirname, "../bin/mcpgen.js");
const cwd = mkdtempSync(join(tmpdir(), "mcpgen-bench-"));

const table = (
  n,
) => `create table t${n} (id integer primary key, parent_id integer ${n % 10 > 0 ? `references t${n - (n % 10)} (id)` : ""},
  code varchar(20) not null unique, name varchar(80) not null, note text, price decimal(10, 2), stock integer default 0,
  active boolean not null default true, state varchar(9) check (state in ('new', 'old')), day date,
  created timestamp null, changed timestamp null);`;
const init = `begin; ${Array.from({ length: TABLES }, (_, n) => table(n)).join("\n")} commit;`;

writeFileSync(
  join(cwd, "cpu.cjs"),
  `process.on("exit", () => { const { user, system } = process.cpuUsage(); console.error("cpu", (user + system) / 1e6); });`,
);

function mcpgen(...args) {
  const { status, stderr } = spawnSync(process.execPath, ["-r", "./cpu.cjs", BIN, ...args], {
    cwd,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stderr);
  return stderr;
}

function measure(source) {
  const db = { ...source, writable: true, init };
  const tools = { go: { sql: "select 1", timeout: "5m" } };
  writeFileSync(join(cwd, "make.yaml"), JSON.stringify({ name: "make", sources: { db }, tools }));
  mcpgen("call", "make.yaml", "go");
  const started = performance.now();
  const said = mcpgen("import", "sql", source.url ?? source.path, "--writable", "-o", "out.yaml", "--force");
  const elapsed = (performance.now() - started) / 1000;
  if (!said.includes(`Imported ${TABLES * 5} tools`)) throw new Error(said);
  const cpu = Number(said.split("cpu ").at(-1));
  console.log(`${source.type}: ${cpu.toFixed(1)} s of CPU time, ${elapsed.toFixed(1)} s in all`);
  if (!(cpu <= MOST_SECONDS)) process.exitCode = 1;
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
try {
  for (const type of ["sqlite", "duckdb"]) measure({ type, path: `tables.${type}` });
  for (const [type, { programs }] of Object.entries(DATABASES)) {
    if (!programs.every(findProgram)) continue;
    const server = await startDatabase(type);
    try {
      measure(await server.source());
    } finally {
      await server.close();
    }
  }
} finally {
  rmSync(cwd, { recursive: true });
}
