// Real nginx on loopback, configured by the manual, and replicas that can restart behind it.
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BIN, childEnv, ROOT } from "./cli.js";
import { Program, sparePort } from "./program.js";

const TEMPORARY = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];

/** The manual's two blocks, with these ports in place of its replicas' addresses. */
function manualBlocks(ports) {
  const page = readFileSync(join(ROOT, "docs", "deployment.md"), "utf8");
  const [upstream, location] = [...page.matchAll(/```nginx\r?\n(.*?)```/gs)].map(([, block]) => block);
  const left = [...ports];
  return {
    upstream: upstream.replace(/(?<=server )[\d.]+:\d+/g, () => `127.0.0.1:${left.shift()}`),
    location,
  };
}

/** In front of the replicas on two ports. The result is a `Program` with a `url`; its `output` is the error log. */
export async function startNginx(ports, { upstream, location } = manualBlocks(ports)) {
  const port = await sparePort();
  const args = ["-p", ".", "-c", "nginx.conf", "-e", "stderr"];
  const nginx = new Program("nginx", args, /start worker process \d/, { lastSignal: "SIGTERM" });
  // Started by root, its workers run as nobody.
  chmodSync(nginx.folder, 0o755);
  writeFileSync(
    join(nginx.folder, "nginx.conf"),
    `daemon off; pid nginx.pid; error_log stderr notice; worker_processes 2;
    events { worker_connections 4096; }
    http {
      access_log off;
      ${TEMPORARY.map((name) => `${name}_temp_path ${name};`).join(" ")}
      ${upstream}
      server { listen 127.0.0.1:${port}; ${location} }
    }`,
  );
  return Object.assign(await nginx.start(), { url: `http://127.0.0.1:${port}/mcp` });
}

/** `mcpgen serve --http` as a `Program`, which keeps its port across `stop("SIGTERM")` and `start()`. */
export async function startReplica(manifest, { args = [], env, bin = BIN } = {}) {
  const port = await sparePort();
  const serve = [bin, "serve", manifest, "--http", "--port", String(port), ...args];
  const replica = new Program(process.execPath, serve, /Serving .* on http/, { env: childEnv(env) });
  return Object.assign(await replica.start(), { port, url: `http://127.0.0.1:${port}/mcp` });
}
