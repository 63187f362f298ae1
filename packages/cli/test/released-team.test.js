// released/team holds what a release stored for a team, in a state folder and in Redis, and released/replica what
// the first release left in Redis. An upgrade must sign nobody out, lose no task and reset no limit.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createClient, textOf } from "@mcpgen/testing";
import { OAuthHost } from "@mcpgen/testing/login";
import { InMemoryTransport } from "@modelcontextprotocol/server";
import { describe, expect, it } from "vitest";
import {
  MCP_URL,
  RELEASED,
  readReleased,
  redisWith,
  releasedServer,
  teamServer,
  travelTo,
} from "./released-servers.js";
import { hasRedis } from "./replicas.js";

/** The upstream's stored access tokens have expired by then, and the login's has not. */
const LATER_MS = 600_000;

/** Says which refresh token a request's access token was bought with. */
function api({ path, body, headers, query }) {
  if (path === "/token")
    return { json: { access_token: `bought.with.${new URLSearchParams(body).get("refresh_token")}` } };
  const [, owner] = /^Bearer bought\.with\.stored-refresh-of-(\w+)$/.exec(headers.authorization) ?? [];
  return { json: { owner, ...query } };
}

async function expectCredentialsKept({ provider, request, send }, kept) {
  provider.refreshTokens.set(kept.providerRefreshToken, "ann");
  const call = async ({ access_token: token }, name) => textOf(await request(token, "tools/call", { name }));
  expect(await call(kept.tokens, "as_server")).toBe('{"owner":"server"}');
  const host = Object.assign(new OAuthHost(MCP_URL, send), { client: kept.client });
  expect(await call(await host.refresh(kept.tokens), "as_user")).toBe('{"owner":"ann"}');
}

describe("a released state folder", () => {
  const restore = () =>
    cpSync(join(RELEASED, "team", "state"), process.env.MCPGEN_STATE_DIR, { recursive: true });

  it("keeps its login, its rotated refresh token and a user's account", async () => {
    const kept = readReleased("team", "folder.json");
    restore();
    travelTo(kept.time + LATER_MS);
    await expectCredentialsKept(await teamServer(api), kept);
  });

  it("keeps the account that `mcpgen login` connected", async () => {
    restore();
    travelTo(readReleased("team", "folder.json").time + LATER_MS);
    const { app } = await teamServer(api);
    const client = createClient("v1");
    const [near, far] = InMemoryTransport.createLinkedPair();
    await Promise.all([app.createServer().connect(far), client.connect(near)]);
    expect(textOf(await client.call("as_user"))).toBe('{"owner":"owner"}');
  });
});

describe.runIf(hasRedis)("a released Redis", () => {
  it("keeps the same, gives an ended task's result, and runs the task that was left", async () => {
    const kept = readReleased("team", "redis.json");
    const redis = await redisWith(kept.commands);
    travelTo(kept.time + LATER_MS);
    const server = await teamServer(api, { REDIS_URL: redis.url });
    const resultOf = async (taskId) => {
      const task = await server.request(kept.tokens.access_token, "tasks/get", { taskId });
      return task.result ? textOf(task.result) : task;
    };
    expect(await resultOf(kept.tasks.ended)).toBe("Réserver, for 7");
    await expect.poll(() => resultOf(kept.tasks.open)).toBe('{"owner":"ann","title":"Midi"}');
    await server.request(kept.tokens.access_token, "tools/call", {
      name: "report",
      arguments: { title: "" },
    });
    await expectCredentialsKept(server, kept);

    const shapesIn = (folder) =>
      readFileSync(join(folder, "audit.jsonl"), "utf8")
        .trimEnd()
        .split("\n")
        .map((line) => JSON.parse(line))
        .map((line) => `${line.outcome}: ${Object.keys(line)}`);
    const before = shapesIn(join(RELEASED, "team"));
    const after = shapesIn(server.root);
    expect(after.slice(0, before.length)).toEqual(before);
    expect(new Set(after.slice(before.length))).toEqual(
      new Set(before.filter((shape) => /^(ok|started)/.test(shape))),
    );
  });

  it("of the first release keeps its counts, and gives no misread reply or second run", async () => {
    const { time, confirmations, commands } = readReleased("replica", "redis.json");
    const redis = await redisWith(commands);
    travelTo(time);
    const { request } = await releasedServer("replica", { REDIS_URL: redis.url });
    const call = async (name, more) => {
      const result = await request("ann-token", "tools/call", { name, ...more });
      return result.error?.message ?? textOf(result);
    };
    expect([await call("limited"), await call("limited")]).toEqual(["ok", expect.stringContaining("limit")]);
    expect(await call("cached")).toBe("a kept reply");
    const yes = { requestState: confirmations.used, inputResponses: { confirm: { action: "accept" } } };
    expect(await call("guarded", yes)).toMatch(/used already|Invalid or expired/);
  });
});
