// Replicas in one process, on a real Redis. The CLI's tests kill one.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { textOf, upstream } from "@mcpgen/testing";
import { isInstalled } from "@mcpgen/testing/program";
import { startCluster, startRedis, startSentinel } from "@mcpgen/testing/redis";
import { accept, NAME_FORM, tasksAt } from "@mcpgen/testing/tasks";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { ANN, BOB, gate, served, TOKENS } from "./serve-http.js";
import { credentialIn, exchanging, keyOf } from "./users.js";

const hasRedis = isInstalled("redis-server", "--version");
const READS = { annotations: { readOnlyHint: true } };
const TOOLS = {
  read: { task: true, handler: "held", input: { text: { type: "string", default: "" } }, ...READS },
  write: { task: true, handler: "held" },
  once: { task: true, handler: "held", confirm: "Sure?", rateLimit: "1/h" },
  ask: { task: true, handler: "ask", ...READS },
  big: { task: true, handler: "big", input: { size: "integer" }, maxOutput: 8_000_000, ...READS },
};

const LOGGING = { config: ["appendonly yes", "appendfsync always"] };

/** All that a Redis started with LOGGING has ever held. */
const writtenBy = ({ folder }) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".aof"))
    .map((name) => readFileSync(join(folder, name), "latin1"))
    .join();

async function started(starting) {
  const redis = await starting;
  onTestFinished(() => redis.close());
  return redis;
}

async function replicaOn(store, { server, ...manifest } = {}) {
  const { handler, calls } = gate();
  const handlers = {
    held(input, context) {
      context.progress(1, 4, "Holding");
      return handler(input, context);
    },
    ask: async (_, { elicit }) => (await elicit(NAME_FORM, { key: "who" })).content.name,
    big: ({ size }) => "x".repeat(size),
  };
  const settings = {
    store,
    stateKey: "a key that all replicas know, and nobody else",
    auth: { tokens: TOKENS },
  };
  const replica = await served(
    { server: { ...settings, ...server }, tools: TOOLS, ...manifest },
    { handlers },
  );
  return { ...replica, calls, ann: tasksAt(replica.url, ANN), bob: tasksAt(replica.url, BOB) };
}

/** Starts a task that holds, and says which replica runs it. */
async function hold(replicas, tool, args) {
  const before = replicas.map(({ calls }) => calls.length);
  const id = await replicas[0].ann.start(tool, args);
  const hasIt = ({ calls }, at) => calls.length > before[at];
  await expect.poll(() => replicas.some(hasIt)).toBe(true);
  const holder = replicas.find(hasIt);
  return { id, holder, other: replicas.find((replica) => replica !== holder), call: holder.calls.at(-1) };
}

const pairOn = (url) => Promise.all([replicaOn(url), replicaOn(url)]);

async function sharesAll(replicas) {
  const { id, other, call } = await hold(replicas, "write");
  await other.ann.reaches(id, { status: "working", statusMessage: "Holding (25%)" });
  expect((await other.bob.cancel(id)).error.code).toBe(-32602);
  await other.ann.cancel(id);
  await other.ann.reaches(id, {
    status: "cancelled",
    statusMessage: expect.stringContaining("May have been done"),
  });
  expect(call.signal.aborted).toBe(true);

  const asking = await replicas[0].ann.start("ask");
  await replicas[1].ann.reaches(asking, { status: "input_required", inputRequests: { who: {} } });
  await replicas[1].ann.update(asking, { who: accept({ name: "Ada" }) });
  expect((await replicas[1].ann.get(asking)).inputRequests).toBeUndefined();
  for (const { ann } of replicas) expect(await ann.text(asking)).toBe("Ada");
}

describe.each([["memory"], ...(hasRedis ? [["Redis"]] : [])])("tasks in %s", (kind) => {
  const start = async () => replicaOn(kind === "Redis" ? (await started(startRedis())).url : undefined);

  it("are at most 100 unfinished ones for a caller, and a refusal spends no yes and no rate", async () => {
    const { ann, bob } = await start();
    const { requestState } = await ann.call("once");
    const yes = { requestState, inputResponses: { confirm: accept() } };
    const answers = await Promise.all(Array.from({ length: 103 }, () => ann.call("read")));
    const refused = answers.filter(({ isError }) => isError).map(textOf);
    expect(refused).toEqual(Array(3).fill(expect.stringContaining("100 unfinished tasks")));
    expect(textOf(await ann.call("once", undefined, yes))).toContain("100 unfinished tasks");
    await bob.start("read");
    const { taskId } = answers.find(({ taskId }) => taskId);
    await ann.cancel(taskId);
    await ann.reaches(taskId, { status: "cancelled" });
    await ann.start("once", undefined, yes);
  });

  it("make room by dropping a caller's own oldest results", async () => {
    const { ann, bob } = await start();
    const bobs = await bob.start("big", { size: 1 });
    const ids = [];
    for (let count = 0; count < 5; count += 1) {
      // On a busy machine, a result this long can make the replica take Redis for away, and refuse for a moment.
      const begin = async () => (await ann.call("big", { size: 7_000_000 })).taskId;
      ids.push(await vi.waitUntil(begin, { timeout: 20_000 }));
      await ann.text(ids.at(-1));
    }
    await ann.reaches(ids[0], { error: { code: -32602 } });
    expect([(await ann.text(ids[1])).length, await bob.text(bobs)]).toEqual([7_000_000, "x"]);
  });
});

describe.skipIf(!hasRedis)("tasks on replicas", () => {
  it("are read, answered and cancelled at any of them, and leave nothing that a caller sent in clear", async () => {
    const redis = await started(startRedis(LOGGING));
    const replicas = await pairOn(redis.url);
    await sharesAll(replicas);
    const { id, call, other } = await hold(replicas, "read", { text: "a-private-argument" });
    call.finish("a-private-result");
    expect(await other.ann.text(id)).toBe("a-private-result");
    const written = writtenBy(redis);
    expect(written).toContain(id);
    expect(written).not.toMatch(/a-private-|ann-token|"Ada"|Name\?|Holding|May have been done/);
  });

  it("are read under any listed key, and a replica without theirs says so", async () => {
    const { url } = await started(startRedis());
    const [old, next] = ["o".repeat(32), "n".repeat(32)];
    const under = (stateKey) => replicaOn(url, { server: { stateKey } });
    const first = await under(old);
    const id = await first.ann.start("big", { size: 3 });
    await first.ann.text(id);
    expect(await (await under([next, old])).ann.text(id)).toBe("xxx");
    const { ann, bob } = await under(next);
    expect((await ann.get(id)).error.message).toContain('a "stateKey" that this server lacks');
    expect((await bob.get(id)).error.code).toBe(-32602);
  });

  it("move on from a replica that stops, unless they may have written", async () => {
    const { url } = await started(startRedis());
    const first = await replicaOn(url);
    const [reading, writing] = [await hold([first], "read"), await hold([first], "write")];
    const asking = await first.ann.start("ask");
    await first.ann.reaches(asking, { status: "input_required" });
    const { ann, calls } = await replicaOn(url);
    await first.close();
    expect([reading.call.signal.aborted, writing.call.signal.aborted]).toEqual([true, true]);
    const { status, error } = await ann.get(writing.id);
    expect([status, error.message]).toEqual([
      "failed",
      expect.stringMatching(/not run again.\nMay have been done/),
    ]);
    await ann.reaches(asking, { inputRequests: { "who@2": {} } });
    await expect.poll(() => calls).toHaveLength(1);
    calls[0].finish("again");
    expect(await ann.text(reading.id)).toBe("again");
  });

  it("outlast a Redis that goes away and comes back empty, and none runs twice", async () => {
    const redis = await started(startRedis());
    const replicas = await pairOn(redis.url);
    const [early, late] = [await hold(replicas, "write"), await hold(replicas, "write")];
    await redis.stop();
    expect((await early.other.ann.get(early.id)).error).toMatchObject({
      code: -32603,
      message: expect.stringContaining("not reachable"),
    });
    expect(textOf(await replicas[0].ann.call("write"))).toContain("not reachable");
    early.call.finish("meanwhile");
    expect(await early.holder.ann.text(early.id)).toBe("meanwhile");
    await redis.start();
    expect(await early.other.ann.text(early.id)).toBe("meanwhile");
    late.call.finish("afterwards");
    expect(await late.other.ann.text(late.id)).toBe("afterwards");
    await sharesAll(replicas);
    expect(replicas.flatMap(({ calls }) => calls)).toHaveLength(3);
  });

  it("end when the store has lost a waiting task's job and call", async () => {
    const redis = await started(startRedis());
    const first = await replicaOn(redis.url);
    const { id } = await hold([first], "read");
    await first.close();
    const lost = (await redis.cli("keys", "*")).split("\n").filter((key) => /:queue:|:records:/.test(key));
    await redis.cli("del", ...lost);
    const { ann } = await replicaOn(redis.url);
    await ann.reaches(id, {
      status: "failed",
      statusMessage: expect.stringContaining("lost this task's call"),
    });
  });

  it("keep a caller's credentials only under a stateKey", async () => {
    const [{ url }, api] = await Promise.all([started(startRedis()), upstream()]);
    const manifest = {
      env: { KEY: { header: "X-Key" } },
      sources: { api: { type: "http", url: api.url, auth: { bearer: "{{@env.KEY}}" } } },
      tools: { work: { task: true, http: "/" } },
    };
    const tasksOf = async (server) =>
      tasksAt((await replicaOn(url, { ...manifest, server })).url, {
        ...ANN,
        headers: { "x-key": "ann's own key" },
      });
    const sealing = await tasksOf({});
    await sealing.text(await sealing.start("work"));
    expect(api.requests[0].headers.authorization).toBe("Bearer ann's own key");
    expect(textOf(await (await tasksOf({ stateKey: undefined })).call("work"))).toContain(
      'needs a "stateKey"',
    );
  });

  it("act upstream as their caller, whose token Redis never has in clear", async () => {
    const redis = await started(startRedis(LOGGING));
    const [api, way] = await Promise.all([
      upstream(),
      exchanging({ grant: "token_exchange", audience: "api" }),
    ]);
    const { url } = await replicaOn(redis.url, {
      server: way.manifest.server,
      sources: { api: { type: "http", url: api.url, ...way.source } },
      tools: { work: { task: true, http: "/" } },
    });
    const { token } = await way.as("ann");
    const tasks = tasksAt(url, { token });
    const id = await tasks.start("work");
    await tasks.text(id);
    expect(api.requests.map(credentialIn)).toEqual([keyOf("ann")]);
    const written = writtenBy(redis);
    expect(written).toContain(id);
    expect(written).not.toContain(token);
  });

  it.each([
    ["Sentinel", () => startSentinel({ downAfterMs: 500 })],
    ["Cluster", () => startCluster()],
  ])("work on %s", async (kind, start) => {
    const group = await started(start());
    const replicas = await pairOn(group.url);
    if (kind === "Sentinel") {
      const { id, other, call } = await hold(replicas, "write");
      await group.failOver("SIGKILL");
      call.finish("after a failover");
      expect(await other.ann.text(id)).toBe("after a failover");
    }
    await sharesAll(replicas);
  });
});
