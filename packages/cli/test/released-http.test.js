// What hosts, proxies, dashboards and prompts know a server by. Lines may be added to released/http.txt, and none removed.
import { join } from "node:path";
import { expect, it } from "vitest";
import { RELEASED, readReleased, redisWith, teamServer, travelTo } from "./released-servers.js";
import { hasRedis } from "./replicas.js";

const ROUTES = [
  "POST /mcp",
  "POST /mcp/reports",
  "GET /healthz",
  "GET /readyz",
  "GET /metrics",
  "GET /oauth/authorize",
  "GET /oauth/callback",
  "GET /oauth/connect",
  "POST /oauth/consent",
  "POST /oauth/register",
  "POST /oauth/revoke",
  "POST /oauth/token",
];
const METADATA = [
  "/.well-known/oauth-authorization-server",
  "/.well-known/oauth-protected-resource",
  "/.well-known/oauth-protected-resource/mcp",
  "/.well-known/oauth-protected-resource/mcp/reports",
];

function metricsIn(text) {
  return [...text.matchAll(/^# TYPE (\S+) (\S+)/gm)].map(([, name, type]) => {
    const [, labels = ""] = new RegExp(`^${name}(?:_count)?\\{(.*)\\}`, "m").exec(text) ?? [];
    return ["metric", name, type, ...(labels.match(/\w+(?==")/g) ?? [])].join(" ");
  });
}

function argumentsOf({ name, inputSchema: { properties, required } }) {
  return Object.entries(properties).map(
    ([key, { type }]) => `tool ${name} ${key} ${type}${required.includes(key) ? " required" : ""}`,
  );
}

it.runIf(hasRedis)("keeps its routes, metadata, metrics and search tools", async () => {
  const { time, tokens, commands } = readReleased("team", "redis.json");
  const redis = await redisWith(commands.filter(([, key]) => key.includes(":records:")));
  travelTo(time);
  const { send, request } = await teamServer(undefined, { REDIS_URL: redis.url });
  const lines = [];
  for (const route of ROUTES) {
    const [method, path] = route.split(" ");
    lines.push(`route ${route} ${(await send(path, { method })).status}`);
  }
  for (const path of METADATA) {
    const fields = Object.entries(await (await send(path)).json());
    lines.push(...fields.flatMap(([key, value]) => [value].flat().map((one) => `${path} ${key} ${one}`)));
  }
  const token = tokens.access_token;
  lines.push(...(await request(token, "tools/list")).tools.flatMap(argumentsOf));
  const search = { name: "search_tools", arguments: { query: "report" } };
  const found = JSON.parse((await request(token, "tools/call", search)).content[0].text);
  lines.push(...Object.keys(found.tools[0]).map((key) => `result search_tools tools[].${key}`));
  await request(token, "tools/call", { name: "as_server" });
  const metrics = await send("/metrics", { headers: { authorization: `Bearer ${token}` } });
  lines.push(...metricsIn(await metrics.text()));
  await expect(`${lines.sort().join("\n")}\n`).toMatchFileSnapshot(join(RELEASED, "http.txt"));
});
