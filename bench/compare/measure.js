import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { callsOf } from "./calls.js";
import { httpClient, stdioClient } from "./clients.js";
import { cpuMicroseconds, residentMegabytes } from "./usage.js";

const IN_FLIGHT = 16;

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts a server, lists its tools, hands it to `use`, and stops it. */
export async function withServer(contender, workload, use) {
  const { transport } = workload;
  const port = transport === "stdio" ? undefined : await freePort();
  const {
    line: [command, ...args],
    env,
  } = contender(workload, port);
  const started = performance.now();
  const child = spawn(command, args, {
    env: { ...process.env, ...env },
    stdio: ["pipe", port ? "ignore" : "pipe", "ignore"],
  });
  const exited = once(child, "exit");
  let client;
  try {
    client = await (port ? httpClient(child, port, transport === "2026-07-28") : stdioClient(child));
    const reply = await client.send("tools/list", {});
    const startMs = performance.now() - started;
    if (reply.result?.tools.length !== workload.tools)
      throw new Error(`Wrong tool list: ${JSON.stringify(reply).slice(0, 300)}`);
    return await use({ pid: child.pid, client, startMs, callOf: callsOf(workload) });
  } finally {
    client?.close();
    child.kill();
    const insist = setTimeout(() => child.kill("SIGKILL"), 2000);
    await exited;
    clearTimeout(insist);
  }
}

/** Hands `use` the named servers, all running. */
export function withServers(contenders, [name, ...rest], workload, use, running = {}) {
  if (name === undefined) return use(running);
  return withServer(contenders[name], workload, (server) =>
    withServers(contenders, rest, workload, use, { ...running, [name]: server }),
  );
}

/** Keeps 16 calls in flight while `goOn(callsSoFar)` holds, and checks every reply. */
export async function drive({ pid, client, callOf }, goOn) {
  const latencies = [];
  let next = 0;
  let megabytes = 0;
  const sampler = setInterval(() => {
    megabytes = Math.max(megabytes, residentMegabytes(pid));
  }, 250);
  const [cpuBefore, started] = [cpuMicroseconds(pid), performance.now()];
  const work = async () => {
    while (goOn(next)) {
      const [params, check] = callOf(next++);
      const sent = performance.now();
      const reply = await client.send("tools/call", params);
      latencies.push(performance.now() - sent);
      check(reply);
    }
  };
  await Promise.all(Array.from({ length: IN_FLIGHT }, work)).finally(() => clearInterval(sampler));
  return {
    cpu: (cpuMicroseconds(pid) - cpuBefore) / latencies.length,
    rate: latencies.length / ((performance.now() - started) / 1000),
    p99: Float64Array.from(latencies).sort()[Math.floor(latencies.length * 0.99)],
    megabytes: Math.max(megabytes, residentMegabytes(pid)),
  };
}

export function forSeconds(length) {
  const end = performance.now() + length * 1000;
  return () => performance.now() < end;
}

/** In milliseconds. */
export async function timeOneCall({ client, callOf }) {
  const [params, check] = callOf(0);
  const sent = performance.now();
  check(await client.send("tools/call", params));
  return performance.now() - sent;
}

export async function measureIdle({ pid }) {
  await sleep(1000);
  return residentMegabytes(pid);
}
