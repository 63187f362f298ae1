// Two spawned replicas on one store, and what the tests of stores ask of them.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { connectHttp, folder, http, rpc, spawnHttp, textOf } from "@mcpgen/testing";
import { isInstalled } from "@mcpgen/testing/program";
import { expect, onTestFinished } from "vitest";

export const hasRedis = isInstalled("redis-server", "--version");

const TOKENS = ["ann", "bob", "cy", "di"].map((id) => ({ id, token: `${id}-token` }));
export const MANIFEST = {
  name: "replicated",
  env: { REDIS_URL: { secret: true } },
  server: {
    store: "{{@env.REDIS_URL}}",
    stateKey: "a key that both replicas know, and nobody else",
    auth: { tokens: TOKENS },
  },
  tools: {
    limited: { rateLimit: "5/h", returns: "ok" },
    cached: { cache: "1h", input: { pad: { type: "string", default: "" } }, returns: "{{@uuid}}{{pad}}" },
    guarded: { confirm: "Sure?", returns: "ran" },
  },
  resources: { note: { uri: "note://one", file: "note.txt" } },
};

/** Closes what one of the starters resolves to when the test ends. */
export async function forTest(starting) {
  const started = await starting;
  onTestFinished(() => started.close());
  return started;
}

/** Each replica has a folder of its own, so only Redis can tell one of the other's files. */
export async function replicaOn(url, env) {
  const root = folder({ "manifest.yaml": MANIFEST, "note.txt": "first" });
  return Object.assign(await spawnHttp(root, { env: { REDIS_URL: url, ...env } }), { root });
}

export const storeOf = async ({ url }) => (await http(new URL("/readyz", url))).message.store;

export async function pairOn(url, env) {
  const replicas = await Promise.all([replicaOn(url, env), replicaOn(url, env)]);
  const call = async (turn, name, who = "ann", params = {}) => {
    const sending = { token: `${who}-token`, capabilities: { elicitation: {} } };
    const { url } = replicas[turn % replicas.length];
    return (await rpc(url, "tools/call", { name, ...params }, sending)).message.result;
  };
  const storeIs = (state) =>
    expect.poll(() => Promise.all(replicas.map(storeOf))).toEqual(replicas.map(() => state));
  const edit = () => writeFileSync(join(replicas[0].root, "note.txt"), String(performance.now()));
  /** Resolves to a function that counts the changes that each replica's client has heard of. */
  const watch = async (era = "2026-07-28") => {
    const clients = await Promise.all(
      replicas.map(({ url }) => connectHttp(era, url, { token: "ann-token" })),
    );
    await Promise.all(clients.map((client) => client.watch("note://one")));
    return () =>
      clients.map(
        ({ notifications }) => notifications.filter(({ params }) => params?.uri === "note://one").length,
      );
  };
  await storeIs("up");
  return {
    replicas,
    call,
    storeIs,
    edit,
    watch,
    /** How many of 30 calls at once, spread over both replicas, are let through. */
    async allowed(who) {
      const replies = await Promise.all(Array.from({ length: 30 }, (_, turn) => call(turn, "limited", who)));
      return replies.filter(({ isError }) => !isError).length;
    },
    /** How many different answers four calls in turn get. */
    async distinct(who, pad = "") {
      const answers = new Set();
      for (const turn of [0, 1, 2, 3])
        answers.add(textOf(await call(turn, "cached", who, { arguments: { pad } })));
      return answers.size;
    },
    /** Resolves to a function that sends one yes to a replica, as often as it is called. */
    async confirmation() {
      const { requestState } = await call(0, "guarded");
      const yes = { requestState, inputResponses: { confirm: { action: "accept" } } };
      return async (turn) =>
        textOf(await call(turn, "guarded", "ann", yes)).replace(/.*used already.*/, "used");
    },
    async hearsChange(era) {
      const heard = await watch(era);
      // An older client's stream opens in the background, so the file changes until both have heard.
      const editUntilHeard = () => heard().every(Boolean) || edit();
      await expect.poll(editUntilHeard, { interval: 200 }).toBe(true);
    },
  };
}
