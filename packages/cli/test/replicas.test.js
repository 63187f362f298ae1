import { ERAS, folder, http, rpc, spawnHttp, textOf } from "@mcpgen/testing";
import { certificate, startRedis } from "@mcpgen/testing/redis";
import { describe, expect, it } from "vitest";
import { forTest, hasRedis, pairOn, replicaOn, storeOf } from "./replicas.js";

async function onOneRedis(config) {
  const redis = await forTest(startRedis({ config }));
  return { redis, ...(await pairOn(redis.url)) };
}

describe.skipIf(!hasRedis)("two replicas with one Redis", () => {
  it("share limits, the cache, confirmations and changes", async () => {
    const { allowed, distinct, confirmation, hearsChange } = await onOneRedis();
    expect(await allowed("ann")).toBe(5);
    expect(await distinct("ann")).toBe(1);
    const yes = await confirmation();
    expect([await yes(1), await yes(0)]).toEqual(["ran", "used"]);
    for (const era of ERAS) await hearsChange(era);
  });

  it("go on alone when Redis dies or hangs, and recover", async () => {
    const { redis, replicas, allowed, distinct, storeIs, hearsChange } = await onOneRedis();
    expect(await allowed("ann")).toBe(5);
    await redis.stop();
    expect(await allowed("bob")).toBe(10);
    expect(await allowed("ann"), "an outage is no fresh allowance").toBe(0);
    expect(await distinct("bob")).toBe(4);
    await storeIs("down");
    const metrics = await http(new URL("/metrics", replicas[0].url), { token: "ann-token" });
    expect(metrics.text).toContain("\nmcpgen_store_up 0");
    for (const replica of replicas)
      await expect.poll(() => replica.stderr.match(/"warn".*per replica/g)).toHaveLength(1);

    await redis.start();
    await storeIs("up");
    expect(await allowed("cy")).toBe(5);
    expect(await distinct("cy")).toBe(1);
    await hearsChange("2026-07-28");

    redis.child.kill("SIGSTOP");
    expect(await allowed("di")).toBe(10);
    redis.child.kill("SIGCONT");
    await storeIs("up");
    expect(await distinct("di")).toBe(1);
  });

  it("tell one another, once, of a change that came while Redis was down", async () => {
    const { redis, watch, edit, storeIs } = await onOneRedis();
    const heard = await watch();
    await redis.stop();
    await storeIs("down");
    edit();
    await expect.poll(heard).toEqual([1, 0]);
    await redis.start();
    await expect.poll(heard).toEqual([1, 1]);
  });

  it("share all but changes as a user who may not ask for INFO or use channels", async () => {
    const { allowed, distinct, confirmation, replicas } = await onOneRedis([
      "user default on nopass ~mcpgen:* resetchannels +@all -@dangerous",
    ]);
    expect([await (await confirmation())(0), await allowed("ann"), await distinct("ann")]).toEqual([
      "ran",
      5,
      1,
    ]);
    expect(replicas[0].stderr).toContain("Cannot hear other replicas");
    expect(replicas[0].stderr).not.toContain("not usable");
  });
});

describe.skipIf(!hasRedis)("a confirmation", () => {
  it("runs once when it reaches both replicas at once", async () => {
    const { confirmation } = await onOneRedis();
    for (let round = 0; round < 10; round++) {
      const replies = await Promise.all([0, 1, 2, 3].map(await confirmation()));
      expect(replies.sort()).toEqual(["ran", "used", "used", "used"]);
    }
  });

  it("stays used on every replica, and on a new one, when Redis forgets it", async () => {
    const { redis, replicas, confirmation, storeIs } = await onOneRedis();
    const [flushed, restarted, unused] = [await confirmation(), await confirmation(), await confirmation()];
    expect([await flushed(0), await restarted(0)]).toEqual(["ran", "ran"]);
    await redis.cli("flushall");
    expect([await flushed(1), await flushed(0)]).toEqual(["used", "used"]);
    await redis.stop();
    await storeIs("down");
    await redis.start();
    await storeIs("up");
    replicas.push(await replicaOn(redis.url));
    expect([await restarted(2), await restarted(1), await restarted(0)]).toEqual(["used", "used", "used"]);
    expect(await unused(2)).toBe("ran");
  });

  it("that was used while Redis was down is known to all once it is back", async () => {
    const { redis, confirmation, storeIs, hearsChange } = await onOneRedis();
    const [before, during] = [await confirmation(), await confirmation()];
    expect(await before(0)).toBe("ran");
    await redis.stop();
    await storeIs("down");
    expect([await before(1), await during(0), await during(0)]).toEqual(["used", "ran", "used"]);
    await redis.start();
    await storeIs("up");
    await hearsChange();
    expect(await during(1)).toBe("used");
  });
});

describe.skipIf(!hasRedis)("a cache that outgrows maxmemory", () => {
  it.each(["noeviction", "volatile-lru", "allkeys-random"])(
    "leaves limits alone under %s",
    async (policy) => {
      const { redis, replicas, call, allowed, distinct } = await onOneRedis([
        "maxmemory 8mb",
        `maxmemory-policy ${policy}`,
      ]);
      expect(await allowed("ann")).toBe(5);
      expect(await distinct("ann")).toBe(1);
      for (const [size, count] of [
        [3_000_000, 2],
        [50_000, 200],
      ])
        for (let turn = 0; turn < count; turn++)
          await call(turn, "cached", "bob", { arguments: { pad: String(turn).padEnd(size) } });
      expect(await redis.cli("info", "stats")).toMatch(/^evicted_keys:0/m);
      expect([await allowed("ann"), await allowed("cy"), await distinct("ann")]).toEqual([0, 5, 1]);
      expect(replicas[0].stderr.match(/"warn".*/g)).toEqual([
        expect.stringContaining("75% of its maxmemory"),
      ]);
    },
  );
});

describe.skipIf(!hasRedis)("two deployments with one Redis", () => {
  it("share no reply when a variable differs, and no changes across databases", async () => {
    const redis = await forTest(startRedis());
    const manifest = {
      name: "staged",
      env: { STAGE: null, DATABASE: null },
      server: { store: `${redis.url}/{{@env.DATABASE}}` },
      tools: { stage: { cache: "1h", returns: "{{@env.STAGE}}" } },
    };
    const root = folder({ "manifest.yaml": manifest });
    const stages = Object.entries({ blue: "0", green: "0", trial: "3" });
    const servers = await Promise.all(
      stages.map(([STAGE, DATABASE]) => spawnHttp(root, { env: { STAGE, DATABASE } })),
    );
    for (const [index, { url }] of servers.entries())
      expect(textOf((await rpc(url, "tools/call", { name: "stage" })).message.result)).toBe(stages[index][0]);
    expect((await redis.cli("pubsub", "channels")).split("\n").sort()).toEqual([
      "mcpgen:staged:changes:0",
      "mcpgen:staged:changes:3",
    ]);
  });
});

it.skipIf(!hasRedis)("uses a rediss:// store only under a certificate that fits", async () => {
  const tls = certificate(folder());
  const { url } = await forTest(startRedis({ tls }));
  const trusting = { NODE_EXTRA_CA_CERTS: tls.cert };
  const [fitting, untrusted, misnamed] = await Promise.all([
    replicaOn(url, trusting),
    replicaOn(url),
    replicaOn(url.replace("localhost", "127.0.0.1"), trusting),
  ]);
  await expect.poll(() => storeOf(fitting)).toBe("up");
  expect([await storeOf(untrusted), await storeOf(misnamed)]).toEqual(["down", "down"]);
  expect(untrusted.stderr).toMatch(/self.signed certificate/);
  expect(misnamed.stderr).toContain("does not match certificate");
});
