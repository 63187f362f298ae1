// A stdio server that can be made to stall. Each start adds its process id to the file `starts`.
// Its arguments are the ways in which it is odd.
import { spawn } from "node:child_process";
import { appendFileSync, readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";

const is = (oddity) => process.argv.includes(oddity);
const block = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
const write = (message) => console.log(JSON.stringify({ jsonrpc: "2.0", ...message }));
const idler = (options) => spawn(process.execPath, ["-e", "setTimeout(() => {}, 60000)"], options).pid;

const isFirst = readFileSync("starts", { encoding: "utf8", flag: "a+" }) === "";
process.on("SIGTERM", () => {});
appendFileSync("starts", `${process.pid}\n`);
if (isFirst && is("stuck-at-first")) block();

const TOOLS = {
  pid: () => process.pid,
  record: ({ word }) => appendFileSync("record", word),
  helper: () => idler(),
  stop: () => process.kill(process.pid, "SIGSTOP"),
  spin() {
    for (;;) write({ method: "notifications/message", params: { level: "info", data: block(200) } });
  },
  mute() {
    process.stdout.on("error", () => {}).end();
    return new Promise(() => {});
  },
  hang: () => new Promise(() => {}),
  wait: ({ ms }) => sleep(ms, process.pid),
  work: ({ ms }) => appendFileSync("record", "w") ?? (block(ms) && process.pid),
  abandon() {
    appendFileSync("record", String(idler({ detached: true, stdio: "inherit" })));
    process.exit(4);
  },
};

createInterface(process.stdin).on("line", async (line) => {
  const { id, method, params } = JSON.parse(line);
  if (id === undefined || (method === "ping" && is("drops-pings"))) return;
  if (method === "initialize") {
    const serverInfo = { name: "stalling", version: "1" };
    return write({ id, result: { protocolVersion: "2025-11-25", capabilities: { tools: {} }, serverInfo } });
  }
  if (method !== "tools/call") return write({ id, error: { code: -32601, message: "Method not found" } });
  const value = await TOOLS[params.name](params.arguments);
  write({ id, result: { content: [{ type: "text", text: JSON.stringify(value ?? null) }] } });
});
