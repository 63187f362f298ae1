// The fronted stdio server. It keeps its own record of every write, and of its starts, in LEDGER_DIR.
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";

const append = (file, value) =>
  appendFileSync(join(process.env.LEDGER_DIR, file), `${JSON.stringify(value)}\n`);
const latest = new Map();

// After SIGUSR2 it freezes at the worst moment: between a write and its answer.
let shouldFreeze = false;
process.on("SIGUSR2", () => {
  shouldFreeze = true;
});
append("starts", { pid: process.pid, replica: process.ppid });

const TOOLS = {
  record(line) {
    append("lines", line);
    latest.set(line.tenant, line);
    if (shouldFreeze) {
      append("frozen", process.pid);
      process.kill(process.pid, "SIGSTOP");
    }
    return "Recorded.";
  },
  // Like many an API, it takes a missing filter to mean everything.
  latest: ({ tenant }) =>
    JSON.stringify([...latest.values()].filter((line) => !tenant || line.tenant === tenant)),
};

const METHODS = {
  initialize: () => ({
    protocolVersion: "2025-11-25",
    capabilities: { tools: {} },
    serverInfo: { name: "ledger", version: "1" },
  }),
  "tools/call": (params) => ({ content: [{ type: "text", text: TOOLS[params.name](params.arguments) }] }),
};

createInterface(process.stdin).on("line", (line) => {
  const { id, method, params } = JSON.parse(line);
  if (id !== undefined)
    console.log(JSON.stringify({ jsonrpc: "2.0", id, result: METHODS[method]?.(params) ?? {} }));
});
