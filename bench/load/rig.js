// The parts of the load benchmark, all on loopback: an upstream, replicas of the built CLI, and a bare client.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";
import { toolCall } from "./message.js";

const TOKEN = randomUUID();
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Answers each call with its number after `delayMs`. `seen` resolves to the numbers so far. */
export async function startUpstream(delayMs) {
  const worker = new Worker(here("upstream.js"), { workerData: { delayMs } });
  const [port] = await once(worker, "message");
  const seen = async () => {
    worker.postMessage("report");
    return new Set((await once(worker, "message"))[0]);
  };
  return { url: `http://127.0.0.1:${port}`, seen };
}

export async function startReplica(upstream) {
  const args = [here("../../bin/mcpgen.js"), "serve", here("."), "--http", "--port", "0"];
  const env = { ...process.env, UPSTREAM_URL: upstream.url, TOKEN, NO_PROXY: "*", no_proxy: "*" };
  const child = spawn(process.execPath, args, { env, stdio: ["ignore", "ignore", "pipe"] });
  process.on("exit", () => child.kill("SIGKILL"));
  const exited = once(child, "exit");
  const [line] = await once(createInterface({ input: child.stderr }), "line");
  const url = /http:[^"]+/.exec(line)?.[0];
  if (!url) throw new Error(`The server did not start: ${line}`);
  const agent = new Agent({ keepAlive: true, maxFreeSockets: Number.POSITIVE_INFINITY });

  const send = (path, method, headers, body) =>
    new Promise((resolve, reject) => {
      const options = { agent, method, headers: { authorization: `Bearer ${TOKEN}`, ...headers } };
      const receive = (response) => {
        let text = "";
        response.setEncoding("utf8").on("error", reject);
        response.on("data", (chunk) => {
          text += chunk;
        });
        response.on("end", () => resolve(text));
      };
      request(new URL(path, url), options, receive).on("error", reject).end(body);
    });

  return {
    /** Resolves to the exit code. */
    stop: async () => child.kill("SIGTERM") && (await exited)[0],

    /** Resolves to whether the right answer came. */
    async call(id) {
      const { headers, body } = toolCall(id, "record", { id });
      return send("/mcp", "POST", headers, body).then(
        (text) => JSON.parse(text).result?.content[0].text === String(id),
        () => false,
      );
    },

    async usage() {
      const text = await send("/metrics", "GET");
      const read = (name) => Number(new RegExp(`^${name} (.+)`, "m").exec(text)[1]);
      return {
        megabytes: read("process_resident_memory_bytes") / 2 ** 20,
        cpuSeconds: read("process_cpu_seconds_total"),
      };
    },
  };
}
