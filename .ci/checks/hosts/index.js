// Checks what one host gives its model over both transports.
//   bash isolated.sh node index.js BINS HOST
import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { callsFor } from "./calls.js";
import { drive, HOSTS, mcpgen } from "./drive.js";
import { prepareServers } from "./servers.js";

const [bins, host] = process.argv.slice(2);
const { api, unwrap } = HOSTS[host];
const scratch = mkdtempSync(join(tmpdir(), "mcpgen-servers-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

function problemWith(subject, assertions) {
  try {
    assertions();
    return [];
  } catch (error) {
    return [`${subject}: ${error.message.slice(0, 1500)}`];
  }
}

function checkTool(offered, { description, inputSchema: { properties = {}, required = [] } }) {
  assert(offered, "The model is not offered it.");
  assert(offered.description.includes(description), `Its description is: ${offered.description}`);
  for (const name of Object.keys(properties))
    assert(name in offered.schema.properties, `It lacks "${name}".`);
  assert.deepEqual(offered.schema.required ?? [], required);
}

function checkResult(result, { is, has = [], image, fails = false }) {
  assert(result, "The model got no result.");
  const text = unwrap(result.text);
  assert.equal(result.failed ?? fails, fails, `The model got: ${text}`);
  if (is !== undefined) assert.equal(text, is);
  for (const part of has) assert.match(text, part);
  assert.deepEqual(result.images, image ? [image] : []);
}

/** The tools as any client is sent them, under the names that this host gives them. */
async function publishedBy(servers) {
  const published = [];
  for (const [server, args] of Object.entries(servers)) {
    const { tools } = JSON.parse((await mcpgen(["list", ...args, "--json"])).stdout);
    published.push(...tools.map((tool) => ({ ...tool, name: api.nameOf(server, tool.name) })));
  }
  return published;
}

const calls = callsFor(host);
let published;
for (const transport of ["stdio", "http"]) {
  const servers = await prepareServers(mkdtempSync(join(scratch, transport)));
  const { tools, results, log } = await drive({ bins, host, transport, servers, calls });
  published ??= await publishedBy(servers);
  const offered = new Map(tools.map((tool) => [tool.name, tool]));
  const problems = [
    ...published.flatMap((tool) => problemWith(tool.name, () => checkTool(offered.get(tool.name), tool))),
    ...calls.flatMap((call, at) =>
      problemWith(`Call ${at + 1}, of ${call.tool}`, () => checkResult(results[at], call)),
    ),
  ];
  const run = `${host} over ${transport}`;
  if (problems.length === 0) {
    console.log(`${run} offers ${published.length} tools, and passes on ${calls.length} results.`);
  } else {
    console.error(`${log.slice(-3000)}\n${problems.join("\n")}\n${run} has ${problems.length} problems.`);
    process.exitCode = 1;
  }
}
