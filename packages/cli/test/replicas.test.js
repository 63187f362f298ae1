import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { closedPort, connectHttp, ERAS, folder, http, rpc, spawnHttp, textOf } from "@mcpgen/testing";
import { describe, expect, it, onTestFinished } from "vitest";

const hasRedis = spawnSync("redis-server", ["--version"]).status === 0;
if (!hasRedis && process.env.CI === "true") throw new Error("redis-server is not installed.");
if (!hasRedis) console.warn("Skipping the tests of replicas: redis-server is not installed.");

const TOKENS = ["ann", "bob", "cy", "di"].map((id) => ({ id, token: `${id}-token` }));
const MANIFEST = {
  name: "replicated",
  env: { REDIS_URL: null },
  server: {
    store: "{{@env.REDIS_URL}}",
    stateKey: "a key that both replicas know, and nobody else",
    auth: { tokens: TOKENS },
  },
  tools: {
    limited: { rateLimit: "5/h", returns: "ok" },
    cached: { cache: "1h", returns: "{{@uuid}}" },
    guarded: { confirm: "Sure?", returns: "ran" },
  },
  resources: { note: { uri: "note://one", file: "note.txt" } },
};

async function startRedis(port, ...more) {
  const child = spawn("redis-server", ["--port", port, "--bind", "127.0.0.1", "--save", "", ...more], {
    cwd: folder(),
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  let output = "";
  child.stdout.on("data", (chunk) => {
    output += chunk;
  });
  await expect.poll(() => output).toMatch(/ready to accept/i);
  return child;
}

/** Each replica has a folder of its own, so only Redis can tell one of the other's files. */
async function cluster() {
  const port = String(await closedPort());
  const redis = await startRedis(port);
  const replicas = await Promise.all(
    [0, 1].map(async () => {
      const root = folder({ "manifest.yaml": MANIFEST, "note.txt": "first" });
      return Object.assign(await spawnHttp(root, { env: { REDIS_URL: `redis://127.0.0.1:${port}` } }), {
        root,
      });
    }),
  );
  const call = async (turn, name, who = "ann", params = {}) => {
    const sending = { token: `${who}-token`, capabilities: { elicitation: {} } };
    return (await rpc(replicas[turn % 2].url, "tools/call", { name, ...params }, sending)).message.result;
  };
  const readiness = () =>
    Promise.all(replicas.map(async ({ url }) => (await http(new URL("/readyz", url))).message));
  const storeIs = (store) =>
    expect.poll(readiness).toMatchObject([0, 1].map(() => ({ status: "ok", store })));
  await storeIs("up");
  return {
    port,
    redis,
    replicas,
    call,
    storeIs,
    /** How many of 30 calls at once, spread over both replicas, are let through. */
    async allowed(who) {
      const replies = await Promise.all(Array.from({ length: 30 }, (_, turn) => call(turn, "limited", who)));
      return replies.filter(({ isError }) => !isError).length;
    },
    /** How many different answers four calls in turn get. */
    async distinct(who) {
      const answers = new Set();
      for (const turn of [0, 1, 2, 3]) answers.add(textOf(await call(turn, "cached", who)));
      return answers.size;
    },
    async hearsChange(era) {
      const clients = await Promise.all(
        replicas.map(({ url }) => connectHttp(era, url, { token: "ann-token" })),
      );
      await Promise.all(clients.map((client) => client.watch("note://one")));
      // Streams and Redis reconnect in the background, so the file changes until both have heard.
      const edit = () => {
        writeFileSync(join(replicas[0].root, "note.txt"), String(performance.now()));
        return clients.map(({ notifications }) =>
          notifications.some(({ params }) => params?.uri === "note://one"),
        );
      };
      await expect.poll(edit, { interval: 200 }).toEqual([true, true]);
    },
  };
}

describe.skipIf(!hasRedis)("two replicas with one Redis", () => {
  it("share limits, the cache, confirmations and changes", async () => {
    const { call, allowed, distinct, hearsChange } = await cluster();
    expect(await allowed("ann")).toBe(5);
    expect(await distinct("ann")).toBe(1);

    const { requestState } = await call(0, "guarded");
    const yes = { requestState, inputResponses: { confirm: { action: "accept" } } };
    expect(textOf(await call(1, "guarded", "ann", yes))).toBe("ran");
    expect(textOf(await call(0, "guarded", "ann", yes))).toContain("used already");

    for (const era of ERAS) await hearsChange(era);
  });

  it("go on alone when Redis dies or hangs, and recover", async () => {
    const { port, redis, replicas, allowed, distinct, storeIs, hearsChange } = await cluster();
    expect(await allowed("ann")).toBe(5);
    redis.kill("SIGKILL");
    await once(redis, "close");
    expect(await allowed("bob")).toBe(10);
    expect(await allowed("ann"), "an outage is no fresh allowance").toBe(0);
    expect(await distinct("bob")).toBe(4);
    await storeIs("down");
    const metrics = await http(new URL("/metrics", replicas[0].url), { token: "ann-token" });
    expect(metrics.text).toContain("\nmcpgen_store_up 0");
    for (const replica of replicas)
      await expect.poll(() => replica.stderr.match(/"warn".*per replica/g)).toHaveLength(1);

    const second = await startRedis(port);
    await storeIs("up");
    expect(await allowed("cy")).toBe(5);
    expect(await distinct("cy")).toBe(1);
    await hearsChange("2026-07-28");

    second.kill("SIGSTOP");
    expect(await allowed("di")).toBe(10);
    second.kill("SIGCONT");
    await storeIs("up");
    expect(await distinct("di")).toBe(1);
  });
});

describe.skipIf(!hasRedis)("two deployments with one Redis", () => {
  it("share no reply when a variable differs, and no changes across databases", async () => {
    const port = String(await closedPort());
    await startRedis(port);
    const manifest = {
      name: "staged",
      env: { STAGE: null, DATABASE: null },
      server: { store: `redis://127.0.0.1:${port}/{{@env.DATABASE}}` },
      tools: { stage: { cache: "1h", returns: "{{@env.STAGE}}" } },
    };
    const root = folder({ "manifest.yaml": manifest });
    const stages = Object.entries({ blue: "0", green: "0", trial: "3" });
    const servers = await Promise.all(
      stages.map(([STAGE, DATABASE]) => spawnHttp(root, { env: { STAGE, DATABASE } })),
    );
    for (const [index, { url }] of servers.entries())
      expect(textOf((await rpc(url, "tools/call", { name: "stage" })).message.result)).toBe(stages[index][0]);
    const channels = spawnSync("redis-cli", ["-p", port, "pubsub", "channels"], { encoding: "utf8" });
    expect(channels.stdout.trim().split("\n").sort()).toEqual([
      "mcpgen:staged:changes:0",
      "mcpgen:staged:changes:3",
    ]);
  });
});

const hasOpenssl = spawnSync("openssl", ["version"]).status === 0;

it.skipIf(!hasRedis || !hasOpenssl)("uses a rediss:// store only under a certificate that fits", async () => {
  const cwd = folder({ "manifest.yaml": MANIFEST, "note.txt": "" });
  const [key, cert] = ["key.pem", "cert.pem"].map((name) => join(cwd, name));
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=redis";
  const names = ["-addext", "subjectAltName=DNS:localhost"];
  spawnSync("openssl", [...request.split(" "), ...names, "-keyout", key, "-out", cert]);
  const port = String(await closedPort());
  const files = ["--tls-key-file", key, "--tls-cert-file", cert];
  await startRedis("0", "--tls-port", port, "--tls-auth-clients", "no", ...files);
  const start = (host, env) => spawnHttp(cwd, { env: { REDIS_URL: `rediss://${host}:${port}`, ...env } });
  const trusting = { NODE_EXTRA_CA_CERTS: cert };
  const [fitting, untrusted, misnamed] = await Promise.all([
    start("localhost", trusting),
    start("localhost"),
    start("127.0.0.1", trusting),
  ]);
  const storeOf = async ({ url }) => (await http(new URL("/readyz", url))).message.store;
  await expect.poll(() => storeOf(fitting)).toBe("up");
  expect([await storeOf(untrusted), await storeOf(misnamed)]).toEqual(["down", "down"]);
  expect(untrusted.stderr).toMatch(/self.signed certificate/);
  expect(misnamed.stderr).toContain("does not match certificate");
});
