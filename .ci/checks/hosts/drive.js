// One run of a real host against the scripted model.
import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { networkInterfaces, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { codex } from "./codex.js";
import { gemini } from "./gemini.js";
import { startModel } from "./model.js";
import { opencode } from "./opencode.js";

/**
 * Each has the `api` of its model, the `env`, `config` file and `args` that it runs with,
 * and `unwrap`, which takes its own framing off a result's text.
 */
export const HOSTS = { gemini, codex, opencode };
export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const MCPGEN = join(ROOT, "bin", "mcpgen.js");
const LONGEST_RUN_MS = 600_000;

export function run(program, args, options) {
  const running = promisify(execFile)(program, args, { timeout: LONGEST_RUN_MS, maxBuffer: 1e8, ...options });
  running.child.stdin.end();
  return running;
}

export const mcpgen = (args, options) => run(process.execPath, [MCPGEN, ...args], options);

/** Resolves to the server's URL. `started` gets the process, for the caller to end. */
function serveHttp(args, started) {
  const server = spawn(process.execPath, [MCPGEN, "serve", ...args, "--http", "--port", "0"]);
  started.push(server);
  let log = "";
  return new Promise((resolveUrl, reject) => {
    server.on("exit", () => reject(new Error(`The server for ${args[0]} ended:\n${log}`)));
    server.stderr.on("data", (chunk) => {
      log += chunk;
      const url = log.match(/http:\/\/[^"\s]+(?=["\s])/);
      if (url) resolveUrl(url[0]);
    });
  });
}

/**
 * Resolves to the `tools` that the model was offered, the `results` that it got for `calls`, and the host's `log`.
 * `bins` is the folder of the hosts' programs. `servers` maps each name to its manifest and the options of `serve`.
 */
export async function drive({ bins, host: client, transport, servers, calls = [] }) {
  assert.deepEqual(Object.keys(networkInterfaces()), ["lo"], "Run a host only through isolated.sh.");
  const host = HOSTS[client];
  const home = mkdtempSync(join(tmpdir(), "mcpgen-host-"));
  const model = await startModel(host.api, calls);
  const started = [];
  try {
    const cwd = join(home, "project");
    const options = { cwd, env: { PATH: process.env.PATH, HOME: home, ...host.env(home, model.url) } };
    const entries = Object.entries(servers);
    const served = transport === "http" ? entries : [];
    const urls = await Promise.all(
      served.map(async ([name, args]) => [name, await serveHttp(args, started)]),
    );
    const { path, text } = host.config(model.url, urls);
    for (const folder of [cwd, dirname(join(home, path))]) mkdirSync(folder, { recursive: true });
    writeFileSync(join(home, path), text);
    for (const [name, args] of transport === "stdio" ? entries : [])
      await mcpgen(["install", ...args, "--client", client, "--name", name], options);
    const args = [...host.args, ...entries.flatMap(([name]) => host.argsForServer?.(name) ?? [])];
    const { stdout, stderr } = await run(resolve(bins, client), args, options);
    return { ...model.seen, log: stdout + stderr };
  } finally {
    for (const server of started) server.kill();
    model.close();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}
