import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { folder, mcpgen } from "@mcpgen/testing";
import { Program, sparePort } from "@mcpgen/testing/program";
import { certificate, startCluster, startRedis, startSentinel } from "@mcpgen/testing/redis";
import { describe, expect, it } from "vitest";
import { forTest, hasRedis, MANIFEST, pairOn, replicaOn, storeOf } from "./replicas.js";

const SECRETS = { password: "p@ss/w+rd:1,2", sentinelPassword: "s&n=t+l#1" };
const GROUPS = { Sentinel: startSentinel, Cluster: startCluster };

/** With several callers and texts, so that each node of a cluster holds some of the keys. */
async function sharesAll({ allowed, distinct, confirmation, hearsChange }, who) {
  for (const pad of "abcdefgh") await expect.poll(() => distinct(who, pad)).toBe(1);
  expect(await allowed(who)).toBe(5);
  const yes = await confirmation();
  expect([await yes(1), await yes(0)]).toEqual(["ran", "used"]);
  await hearsChange();
  return yes;
}

async function complaintOf(url, env, tries = 3) {
  const replica = await replicaOn(url, env);
  expect(await storeOf(replica)).toBe("down");
  expect(replica.stderr).not.toMatch(/p@ss|p%40ss|s&n=|s%26n/);
  const [complaint] = /Redis is not usable.*/.exec(replica.stderr);
  replica.child.kill("SIGKILL");
  // A replica names only its first trouble, which on a busy machine may be a slow answer.
  return tries > 1 && /timed out|timeout|ETIMEDOUT/i.test(complaint)
    ? complaintOf(url, env, tries - 1)
    : complaint;
}

describe.skipIf(!hasRedis).each(Object.keys(GROUPS))("a store on %s", (kind) => {
  const start = (options) => forTest(GROUPS[kind](options));

  it("shares all over TLS with passwords, though the first seed is gone", async () => {
    const tls = certificate(folder());
    const { url } = await start({ ...SECRETS, tls });
    const trusting = { NODE_EXTRA_CA_CERTS: tls.cert };
    const pair = await pairOn(url.replace("@", `@localhost:${await sparePort()},`), trusting);
    await sharesAll(pair, "ann");
    expect(await complaintOf(url)).toMatch(/self.signed certificate/);
    expect(await complaintOf(url.replaceAll("localhost", "127.0.0.1"), trusting)).toContain("does not match");
    expect(await complaintOf(url.replace("@", "x@"), trusting)).toContain("WRONGPASS");
    pair.replicas[0].child.kill("SIGTERM");
    expect(await pair.replicas[0].exited).toEqual([0, null]);
  });

  it.each(["SIGKILL", "SIGSTOP"])(
    "shares all again after a failover from a primary that got %s",
    async (signal) => {
      const group = await start({ replicas: true });
      const pair = await pairOn(group.url);
      const yes = await sharesAll(pair, "ann");
      const heard = await pair.watch();
      let isFailing = true;
      const failover = group.failOver(signal).finally(() => (isFailing = false));
      for (let turn = 0; isFailing; turn++, await sleep(10))
        expect(await pair.call(turn, "cached", "di", { arguments: { pad: `${turn}` } })).not.toHaveProperty(
          "isError",
        );
      await failover;
      await pair.storeIs("up");
      pair.edit();
      await expect.poll(heard).toEqual([1, 1]);
      await sharesAll(pair, "bob");
      expect([await pair.allowed("ann"), await yes(0), await yes(1)]).toEqual([0, "used", "used"]);
    },
    120_000,
  );

  it("is waited for by no one at the start, and is taken up when it comes", async () => {
    const group = await start();
    const entries = group.sentinel ? [group.sentinel] : group.nodes;
    await Promise.all(entries.map((node) => node.stop("SIGTERM")));
    const replica = await replicaOn(group.url);
    expect(await storeOf(replica)).toBe("down");
    await Promise.all(entries.map((node) => node.start()));
    await expect.poll(() => storeOf(replica)).toBe("up");
    expect(replica.stderr.match(/Redis is \w+/g)).toEqual(["Redis is not", "Redis is back"]);
  });

  it("works from a packed bundle", async () => {
    const [{ url }, cwd] = [await start(), folder({ "manifest.yaml": MANIFEST, "note.txt": "" })];
    const bundle = join(folder(), "server.mjs");
    expect(await mcpgen(["pack", ".", "--output", bundle], { cwd })).toMatchObject({
      code: 0,
    });
    const args = [bundle, "--http", "--port", "0"];
    const server = await forTest(
      new Program(process.execPath, args, /Serving/, { env: { REDIS_URL: url } }).start(),
    );
    const pair = await pairOn(url);
    pair.replicas[1] = { url: /http:[^"]+\/mcp/.exec(server.output)[0] };
    await pair.storeIs("up");
    expect(await pair.allowed("ann")).toBe(5);
    await pair.hearsChange();
  });
});

describe.skipIf(!hasRedis)("a store", () => {
  it("follows a failover that was asked for, though the old primary still takes writes", async () => {
    const group = await forTest(startSentinel());
    const pair = await pairOn(`${group.url}/2`);
    await group.failOver();
    const primary = await group.primary();
    await expect.poll(() => primary.cli("pubsub", "numsub", "mcpgen:replicated:changes:2")).toMatch(/\n2$/);
    await pair.storeIs("up");
    await sharesAll(pair, "ann");
    expect(await primary.cli("-n", 2, "keys", "*limited*")).toContain("ann");
  });

  it("goes on while its sentinel is away", async () => {
    const group = await forTest(startSentinel());
    const pair = await pairOn(group.url);
    await group.sentinel.stop();
    await sharesAll(pair, "ann");
  });

  it("passes over a sentinel that is frozen", async () => {
    const [group, frozen] = await Promise.all([startSentinel(), startRedis()].map(forTest));
    frozen.child.kill("SIGSTOP");
    await sharesAll(await pairOn(group.url.replace("//", `//${frozen.address},`)), "ann");
  });

  it("follows keys that move to another node of a cluster", async () => {
    const { url, nodes } = await forTest(startCluster());
    const pair = await pairOn(url);
    await sharesAll(pair, "ann");
    const sizes = await Promise.all(nodes.map((node) => node.cli("keys", "*limited*")));
    const holder = nodes[sizes.findIndex(Boolean)];
    const [key, target] = [sizes.find(Boolean), nodes.find((node) => node !== holder)];
    const slot = await holder.cli("cluster", "keyslot", key);
    const [from, into] = await Promise.all([holder, target].map((node) => node.cli("cluster", "myid")));
    await target.cli("cluster", "setslot", slot, "importing", from);
    await holder.cli("cluster", "setslot", slot, "migrating", into);
    expect(await holder.cli("migrate", "127.0.0.1", target.port, key, 0, 5000)).toBe("OK");
    expect(await pair.allowed("ann")).toBe(0);
    for (const node of [target, holder]) await node.cli("cluster", "setslot", slot, "node", into);
    expect(await pair.allowed("ann")).toBe(0);
    expect(await target.cli("get", key)).toBe("90");
  });

  it("says what is wrong with a URL that does not fit its Redis", async () => {
    const [one, group, cluster] = await Promise.all(
      [startRedis(), startSentinel(SECRETS), startCluster()].map(forTest),
    );
    expect(await complaintOf(group.url.replace("/main", "/other"))).toContain("no primary named");
    expect(await complaintOf(group.url.replace(/\?.*/, ""))).toContain("sentinel_password");
    expect(await complaintOf(`${group.url}x`)).toContain("sentinel_password");
    expect(await complaintOf(group.sentinel.url)).toContain("redis+sentinel://");
    expect(await complaintOf(one.url.replace(":", "+cluster:"))).toContain("start the URL with redis://");
    const owns = await Promise.all(cluster.nodes.map((node) => node.cli("get", "mcpgen:replicated:ping")));
    expect(await complaintOf(cluster.nodes[owns.findIndex(Boolean)].url)).toContain("redis+cluster://");
  });
});
