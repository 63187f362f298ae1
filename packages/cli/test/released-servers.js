// Starts the servers of released/team and released/replica in this process, on what a release left behind.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "@mcpgen/core";
import { folder, POST_HEADERS, upstream } from "@mcpgen/testing";
import { plainProvider } from "@mcpgen/testing/login";
import { startRedis } from "@mcpgen/testing/redis";
import { WITH_TASKS } from "@mcpgen/testing/tasks";
import { onTestFinished, vi } from "vitest";

export const RELEASED = join(import.meta.dirname, "released");
export const MCP_URL = "https://tools.example.com/mcp";

export const readReleased = (...path) => JSON.parse(readFileSync(join(RELEASED, ...path), "utf8"));

/** Sets the clock, and lets it run. */
export function travelTo(now) {
  vi.useFakeTimers({ now, toFake: ["Date"], shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers());
}

/** `commands` are those that restore a Redis's keys. */
export async function redisWith(commands) {
  const redis = await startRedis();
  onTestFinished(() => redis.close());
  for (const command of commands) await redis.cli("-e", ...command);
  return redis;
}

export async function releasedServer(name, env) {
  const root = folder();
  cpSync(join(RELEASED, name), root, { recursive: true });
  const app = await load(root, { env });
  onTestFinished(() => app.close());
  const send = (url, init) => app.fetch(new Request(new URL(url, MCP_URL), init));
  /** Resolves to the result, or to `{ error }`. */
  const request = async (token, method, params = {}) => {
    const _meta = {
      "io.modelcontextprotocol/protocolVersion": "2026-07-28",
      "io.modelcontextprotocol/clientCapabilities": WITH_TASKS,
    };
    const named = params.name ?? params.taskId;
    const headers = {
      ...POST_HEADERS,
      ...(named && { "mcp-name": named }),
      authorization: `Bearer ${token}`,
      "mcp-protocol-version": "2026-07-28",
      "mcp-method": method,
    };
    const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params: { ...params, _meta } });
    const { result, error } = await (await send(MCP_URL, { method: "POST", headers, body })).json();
    return result ?? { error };
  };
  return { root, app, send, request };
}

/** `answer` plays api.invalid. */
export async function teamServer(answer, env) {
  const provider = await plainProvider({ users: { ann: { id: 7, team: "Café" } }, expiresIn: 3600 });
  const api = await upstream(answer);
  for (const name of ["http_proxy", "HTTP_PROXY"]) vi.stubEnv(name, api.url);
  for (const name of ["no_proxy", "NO_PROXY"]) vi.stubEnv(name, "127.0.0.1");
  onTestFinished(() => void [provider.close(), vi.unstubAllEnvs()]);
  return { provider, api, ...(await releasedServer("team", { PROVIDER: provider.url, ...env })) };
}
