// `lint --host` warns of a tool exactly when the running host mistreats it.
//   bash ../hosts/isolated.sh node index.js BINS [HOST]...
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { drive, HOSTS, mcpgen } from "../hosts/drive.js";
import { CASES } from "./cases.js";

const [bins, ...chosen] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "mcpgen-lint-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

const fileOf = (server) => join(folder, `${server}.yaml`);
const HEAD_LINES = 2;

/** Each tool is one line of its manifest. */
const cases = Object.entries(CASES).flatMap(([server, tools]) =>
  Object.entries(tools).map(([name, rest], index) => ({
    server,
    name,
    line: HEAD_LINES + index + 1,
    ...rest,
  })),
);

/** Hosts change names, so a tool is found by its description. Lint would take digits there for a bound. */
function markOf(name) {
  const index = cases.findIndex((other) => other.name === name);
  return `Case ${String(index).replace(/\d/g, (digit) => "abcdefghij"[digit])}.`;
}

for (const server of Object.keys(CASES)) {
  const lines = cases
    .filter((each) => each.server === server)
    .map(({ name, tool }) => {
      const description = `${markOf(name)} ${tool.description ?? ""}`.trim();
      return `  ${JSON.stringify(name)}: ${JSON.stringify({ ...tool, description })}\n`;
    });
  writeFileSync(fileOf(server), `name: ${server}\ntools:\n${lines.join("")}`);
}

async function disagreements(host) {
  const called = cases.filter(({ input }) => input);
  const { tools, results } = await drive({
    bins,
    host,
    transport: "stdio",
    servers: Object.fromEntries(Object.keys(CASES).map((server) => [server, [fileOf(server)]])),
    calls: called.map(({ server, name, input }) => ({ server, tool: name, input })),
  });
  const { stdout } = await mcpgen([
    "lint",
    ...Object.keys(CASES).map(fileOf),
    "--format",
    "json",
    "--host",
    host,
  ]);
  const warnings = JSON.parse(stdout).filter(({ rule }) => rule.startsWith("host-"));
  const find = (name) => tools.find(({ description }) => description?.includes(markOf(name)));
  const judged = cases.filter(({ holds, unjudged = [] }) => holds && !unjudged.includes(host));
  console.log(`${host}: ${judged.length} cases.`);
  return judged.flatMap((each) => {
    const { server, name, line, holds } = each;
    const seen = { name, offered: find(name), result: results[called.indexOf(each)], find };
    const warning = warnings.find((found) => found.file.endsWith(`${server}.yaml`) && found.line === line);
    if (Boolean(holds(seen)) === (warning === undefined)) return [];
    if (warning) return `${host}, ${name}: it works, and lint says: ${warning.message}`;
    return `${host}, ${name}: lint is silent on ${JSON.stringify(seen).slice(0, 500)}`;
  });
}

const found = [];
for (const host of chosen.length > 0 ? chosen : Object.keys(HOSTS))
  found.push(...(await disagreements(host)));
assert.deepEqual(found, []);
