// Runs a command that serves until it is stopped, on a free port, and succeeds once it answers or listens.
import { spawn } from "node:child_process";

const INITIALIZE = {
  jsonrpc: "2.0",
  id: 1,
  method: "initialize",
  params: { protocolVersion: "2025-11-25", capabilities: {}, clientInfo: { name: "docs", version: "1" } },
};

const args = process.argv.slice(2);
const listens = args.includes("dev") || args.includes("--http");
const server = spawn(process.execPath, listens ? [...args, "--port", "0"] : args);
server.stdin.on("error", () => {}).write(`${JSON.stringify(INITIALIZE)}\n`);

let output = "";
process.exitCode = 1;
function onOutput(chunk) {
  output += chunk;
  if (!(listens ? /http:\/\/[^\s/]+:[1-9]\d*\/mcp/ : /"serverInfo"/).test(output)) return;
  process.exitCode = 0;
  server.kill();
}
for (const stream of [server.stdout, server.stderr]) stream.on("data", onOutput);
server.on("close", () => process.exitCode && console.error(output));
