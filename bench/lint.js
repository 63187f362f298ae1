// Times `mcpgen lint`, process start included. Run `node scripts/build.js && node bench/lint.js` on a quiet machine.
// Goals: 100 manifests of 20 tools in under 3 s, and ten times the input in at most twelve times the time.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const BIN = fileURLToPath(new URL("../bin/mcpgen.js", import.meta.url));
const RUNS = 3;

/** Every fifth tool has an unused input, so that placing and printing warnings is timed too. */
const tool = (n) => `  get_item_${n}:
    description: Get an item of kind ${n}, with its price and stock.
    input:
      id: { type: string, pattern: "^[a-z0-9-]+$", description: The item's id. }
      limit: { type: integer, minimum: 1, maximum: 100, default: 20 }
      sort: { type: string, enum: [name, price], optional: true }
    http:
      url: /kinds/${n}/items/{{id}}
      query: { limit: "{{limit}}"${n % 5 === 0 ? "" : ', sort: "{{sort}}"'} }
      errors: { 404: "There is no item {{id}}." }
    select: "{name: name, price: price.amount}"
`;

const manifest = (name, tools) => `name: ${name}
env:
  API_KEY: { secret: true }
sources:
  api: { type: http, url: "https://example.com/v1", auth: { bearer: "{{@env.API_KEY}}" } }
tools:
${Array.from({ length: tools }, (_, n) => tool(n)).join("")}`;

/** The median of a few runs, in seconds. */
function time(manifests, tools) {
  const root = mkdtempSync(join(tmpdir(), "mcpgen-bench-"));
  try {
    for (let index = 0; index < manifests; index++) {
      mkdirSync(join(root, `${index}`));
      writeFileSync(join(root, `${index}`, "manifest.yaml"), manifest(`server-${index}`, tools));
    }
    const times = Array.from({ length: RUNS }, () => {
      const started = performance.now();
      const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, "lint", root], {
        maxBuffer: 2 ** 28,
      });
      const seconds = (performance.now() - started) / 1000;
      const found = String(stdout).split(" warning unused-input").length - 1;
      if (status !== 0 || found !== (manifests * tools) / 5) throw new Error(`Wrong findings: ${stderr}`);
      return seconds;
    });
    const median = times.sort((a, b) => a - b)[Math.floor(RUNS / 2)];
    console.log(`${manifests} × ${tools} tools: ${median.toFixed(2)} s`);
    return median;
  } finally {
    rmSync(root, { recursive: true });
  }
}

function judge(what, value, most) {
  console.log(`${value <= most ? "met" : "MISSED"}: ${what} is ${value.toFixed(2)}, at most ${most}`);
  if (value > most) process.exitCode = 1;
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
const hundred = time(100, 20);
judge("the time in seconds", hundred, 3);
judge("the factor for ten times the manifests", time(1000, 20) / hundred, 12);
judge("the factor for ten times the tools", time(1, 10_000) / time(1, 1000), 12);
