// Tries the limits, and input that is costly below them, under a 256 MB heap. Times are CPU time.
// Run `node scripts/build.js && node bench/limits.js [PATTERN]`.
// Goals: an answer within 2 s, and ten times the input in at most twelve times the time and memory.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createReadStream, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { cpus, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { CASES } from "./limits/cases.js";
import { LOGIN_CASES } from "./limits/login.js";

const BIN = fileURLToPath(new URL("../bin/mcpgen.js", import.meta.url));
const GIVE_UP_MS = 45_000;
const REPORT_USAGE = `data:text/javascript,import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));`;
const HELLO = {
  method: "initialize",
  params: { protocolVersion: "2025-11-25", capabilities: {}, clientInfo: { name: "bench", version: "1" } },
};

const endless = createServer((_request, response) => {
  response.setHeader("content-type", "application/json");
  const pour = () => response.write("a".repeat(65_536), (error) => error || pour());
  pour();
});
await once(endless.listen(0, "127.0.0.1").unref(), "listening");

let servedRoot;
const fileServer = createServer(({ url }, response) => {
  const { pathname, searchParams } = new URL(url, "http://files");
  response.writeHead(200, { "content-type": "text/plain", ...Object.fromEntries(searchParams) });
  createReadStream(join(servedRoot, pathname)).pipe(response);
});
await once(fileServer.listen(0, "127.0.0.1").unref(), "listening");

const messageOf = (fields, id) => JSON.stringify({ jsonrpc: "2.0", id, ...fields });

/** Each of these three resolves to the child's answer, and lets it end. */
async function printed(child) {
  return (await Promise.all([child.stdout.toArray(), child.stderr.toArray()])).flat().join("");
}

async function askOnStdio(child, request, times, followUp) {
  // A request of protocol 2026-07-28 says all in its `_meta`, and needs no `initialize`.
  const first = request.params?._meta
    ? { method: "server/discover", params: { _meta: request.params._meta } }
    : HELLO;
  child.stdin
    .on("error", () => {})
    .write(`${[first, ...Array(times).fill(request)].map(messageOf).join("\n")}\n`);
  child.stderr.resume();
  const replies = [];
  for await (const line of createInterface(child.stdout)) {
    if (line.slice(0, 60).includes('"notifications/')) continue;
    const next = followUp?.(JSON.parse(line));
    if (next) setTimeout(() => child.stdin.write(`${messageOf(next, 1)}\n`), 100);
    else if (replies.push(line) === times + 1) child.stdin.end();
  }
  // A child that is ended leaves half a line.
  return replies.filter((line) => !/"id":0[,}]/.test(line.slice(0, 40) + line.slice(-40))).join("");
}

async function askOverHttp(child, request) {
  child.stdout.resume();
  let answer = "";
  for await (const line of createInterface(child.stderr)) {
    const [url] = /http:[^"]+\/mcp/.exec(line) ?? [];
    if (!url || answer) continue;
    const headers = { "content-type": "application/json", accept: "application/json, text/event-stream" };
    const { path = url, ...sent } = request.path
      ? request
      : { method: "POST", headers, body: messageOf(request, 1) };
    answer = await fetch(new URL(path, url), sent).then((reply) => reply.text(), String);
    child.kill();
  }
  return answer;
}

async function measure({ files, request, overHttp, times = 1, followUp, command, expect }) {
  const root = mkdtempSync(join(tmpdir(), "mcpgen-bench-"));
  servedRoot = root;
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), typeof content === "function" ? content() : content);
  }
  const urls = {
    ENDLESS: `http://127.0.0.1:${endless.address().port}`,
    FILES: `http://127.0.0.1:${fileServer.address().port}`,
  };
  const [ask, ...words] = overHttp
    ? [askOverHttp, "serve", "--http", "--port", "0"]
    : request
      ? [askOnStdio, "serve"]
      : [printed, "validate"];
  const flags = ["--max-old-space-size=256", "--import", REPORT_USAGE];
  const child = spawn(process.execPath, [...flags, BIN, ...(command?.(urls) ?? [...words, root])], {
    cwd: root,
    env: {
      ...process.env,
      ...urls,
      NO_PROXY: "*",
      MCPGEN_CACHE_DIR: join(root, ".cache"),
    },
    stdio: ["pipe", "pipe", "pipe", "pipe"],
    timeout: GIVE_UP_MS * times,
    killSignal: "SIGKILL",
  });
  const [answer, usage] = await Promise.all([
    ask(child, request, times, followUp),
    child.stdio[3].toArray(),
    once(child, "close"),
  ]);
  rmSync(root, { recursive: true });
  if (usage.length === 0) return { fault: `ended by ${child.signalCode}` };
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(usage.join(""));
  return {
    seconds: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: maxRSS / 1024,
    fault: expect.test(answer) ? undefined : `answered ${answer.slice(0, 200)}`,
  };
}

const cost = ({ seconds, megabytes, fault }) =>
  fault ?? `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const [name, given] of Object.entries({ ...CASES, ...LOGIN_CASES })) {
  if (!new RegExp(process.argv[2] ?? "").test(name)) continue;
  const results = [];
  for (const one of typeof given === "function" ? [given(1), given(10)] : [given])
    results.push(await measure(one));
  const [first, tenfold] = results;
  const inTime = tenfold
    ? tenfold.seconds <= 12 * first.seconds && tenfold.megabytes <= 12 * first.megabytes
    : first.seconds <= 2;
  const met = inTime && results.every(({ fault }) => fault === undefined);
  if (!met) process.exitCode = 1;
  console.log(`${met ? "met" : "MISSED"}: ${name}: ${results.map(cost).join(", then ")}`);
}
