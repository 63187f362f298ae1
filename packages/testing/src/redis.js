// Real Redis on loopback: alone, under a sentinel, or as a cluster. Each has a `url` for `store`, and `close()`.
import { execFile, execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { Program, sparePort, until } from "./program.js";

const LOOPBACK = "127.0.0.1";
const PRIMARY = "main";

/** Makes the `tls` option: a certificate that is its own authority, and names `localhost` but no address. */
export function certificate(folder, name = "localhost") {
  const [key, cert] = ["key.pem", "cert.pem"].map((file) => join(folder, file));
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=redis".split(" ");
  const args = [...request, "-addext", `subjectAltName=DNS:${name}`, "-keyout", key, "-out", cert];
  execFileSync("openssl", args, { stdio: "ignore" });
  return { key, cert };
}

const scheme = ({ tls }, kind = "") => `redis${tls ? "s" : ""}${kind}://`;
const login = ({ password }) => (password ? `:${encodeURIComponent(password)}@` : "");
const addresses = (nodes) => nodes.map(({ address }) => address).join(",");
const closeAll = (nodes) => Promise.all(nodes.map((node) => node.close()));

/** `config` holds more lines of redis.conf. The result is a `Program`, with `cli(...args)` for its commands. */
export async function startRedis({ password, tls, config = [], isSentinel = false } = {}) {
  const port = await sparePort();
  const args = ["redis.conf", ...(isSentinel ? ["--sentinel"] : [])];
  const node = new Program("redis-server", args, /ready to accept|\+monitor/i);
  const secure = tls && [
    ...["port 0", `tls-port ${port}`, "tls-auth-clients no", "tls-replication yes", "tls-cluster yes"],
    ...[`tls-key-file "${tls.key}"`, `tls-cert-file "${tls.cert}"`, `tls-ca-cert-file "${tls.cert}"`],
  ];
  const lines = [
    `bind ${LOOPBACK}`,
    ...(secure || [`port ${port}`]),
    ...(password ? [`requirepass "${password}"`] : []),
    ...(isSentinel ? [] : ['save ""', "repl-diskless-sync-delay 0", `masterauth "${password ?? ""}"`]),
    ...config,
  ];
  writeFileSync(join(node.folder, "redis.conf"), `${lines.join("\n")}\n`);
  const access = [
    ...["-h", LOOPBACK, "-p", port],
    ...(tls ? ["--tls", "--cacert", tls.cert] : []),
    ...(password ? ["--no-auth-warning", "-a", password] : []),
  ];
  const cli = async (...command) =>
    (await promisify(execFile)("redis-cli", [...access, ...command].map(String))).stdout.trim();
  const address = `${tls ? "localhost" : LOOPBACK}:${port}`;
  const url = `${scheme({ tls })}${login({ password })}${address}`;
  return Object.assign(await node.start(), { port, address, url, cli });
}

const inStep = (node) =>
  until("a replica", async () => (await node.cli("info", "replication")).includes("master_link_status:up"));

/** A primary, its replica and one sentinel, which replaces a primary that is silent for `downAfterMs`. */
export async function startSentinel({ sentinelPassword, downAfterMs = 2000, ...options } = {}) {
  const first = await startRedis(options);
  const config = [...(options.config ?? []), `replicaof ${LOOPBACK} ${first.port}`];
  const nodes = [first, await startRedis({ ...options, config })];
  await inStep(nodes[1]);
  const sentinel = await startRedis({
    isSentinel: true,
    password: sentinelPassword,
    tls: options.tls,
    config: [
      `sentinel monitor ${PRIMARY} ${LOOPBACK} ${first.port} 1`,
      `sentinel down-after-milliseconds ${PRIMARY} ${downAfterMs}`,
      `sentinel failover-timeout ${PRIMARY} 5000`,
      ...(options.password ? [`sentinel auth-pass ${PRIMARY} "${options.password}"`] : []),
    ],
  });
  await until("the sentinel", async () =>
    /master-link-status\nok/.test(await sentinel.cli("sentinel", "replicas", PRIMARY)),
  );
  const primary = async () => {
    const [, port] = (await sentinel.cli("sentinel", "get-master-addr-by-name", PRIMARY)).split("\n");
    return nodes.find((node) => node.port === Number(port));
  };
  const query = sentinelPassword ? `?sentinel_password=${encodeURIComponent(sentinelPassword)}` : "";
  return {
    url: `${scheme(options, "+sentinel")}${login(options)}${sentinel.address}/${PRIMARY}${query}`,
    nodes,
    sentinel,
    primary,
    /** Sends the primary a signal, such as SIGKILL or SIGSTOP, or with none asks the sentinel to replace it. */
    async failOver(signal) {
      const old = await primary();
      if (signal) old.child.kill(signal);
      else await until("leave", async () => (await sentinel.cli("sentinel", "failover", PRIMARY)) === "OK");
      await until("a new primary", async () => (await primary()) !== old);
      return old;
    },
    close: () => closeAll([sentinel, ...nodes]),
  };
}

/** Three primaries, and with `replicas` one replica for each. */
export async function startCluster({ replicas = false, downAfterMs = 2000, ...options } = {}) {
  const start = async () => {
    const clustered = ["cluster-enabled yes", `cluster-port ${await sparePort()}`];
    const timing = [`cluster-node-timeout ${downAfterMs}`, "repl-ping-replica-period 1"];
    return startRedis({ ...options, config: [...(options.config ?? []), ...clustered, ...timing] });
  };
  const nodes = await Promise.all(Array.from({ length: replicas ? 6 : 3 }, start));
  const members = nodes.map(({ port }) => `${LOOPBACK}:${port}`);
  await nodes[0].cli(
    "--cluster",
    "create",
    ...members,
    "--cluster-replicas",
    Number(replicas),
    "--cluster-yes",
  );
  const lost = new Set();
  const ask = (...command) => Promise.all(nodes.map((node) => (lost.has(node) ? "" : node.cli(...command))));
  const settled = (what, test) =>
    until(what, async () => {
      const [states, roles] = await Promise.all([ask("cluster", "info"), ask("role")]);
      return states.every((state) => !state.includes("cluster_state:fail")) && test(roles);
    });
  const count = (texts, pattern) => texts.filter((text) => pattern.test(text)).length;
  await settled("the cluster", (roles) => count(roles, /^slave.*\nconnected/s) === nodes.length - 3);
  await until("every node to know the replicas", async () =>
    (await ask("cluster", "nodes")).every((known) => count(known.split("\n"), /slave/) === nodes.length - 3),
  );
  const primaries = async () => {
    const roles = await ask("role");
    return nodes.filter((_, index) => roles[index].startsWith("master"));
  };
  return {
    url: `${scheme(options, "+cluster")}${login(options)}${addresses(nodes.slice(0, 3))}`,
    nodes,
    primaries,
    /** Sends a primary a signal, by default the one with the most keys, and waits for its replica to take over. */
    async failOver(signal, old) {
      const candidates = await primaries();
      const sizes = await Promise.all(candidates.map(async (node) => Number(await node.cli("dbsize"))));
      const victim = old ?? candidates[sizes.indexOf(Math.max(...sizes))];
      lost.add(victim);
      victim.child.kill(signal);
      await settled("a new primary", (roles) => count(roles, /^master/) === 3);
      return victim;
    },
    close: () => closeAll(nodes),
  };
}
