// One manifest with login, tasks, search, toolsets and a view on DuckDB. Its three replicas share a Redis:
// one watches the manifest, one is its generated project, and one its bundle.
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BIN, childEnv, mcpgen, ROOT, textOf } from "@mcpgen/testing";
import { CLIENT, OAuthHost, plainProvider, STATE_KEY } from "@mcpgen/testing/login";
import { Program, sparePort } from "@mcpgen/testing/program";
import { startRedis } from "@mcpgen/testing/redis";
import { accept } from "@mcpgen/testing/tasks";
import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { TasksClientExtension } from "@modelcontextprotocol/client/ext/tasks";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { hasRedis } from "./replicas.js";
import { linkPackages, succeeds, tsc } from "./shipped/helpers.js";

const WAYS = ["watched", "packed", "generated"];
const USERS = { ann: { id: 1, team: "finance" }, bob: { id: 2 } };
const ALLOW = [
  { claims: {}, scopes: ["read"] },
  { claims: { team: "finance" }, scopes: ["refund"] },
];
const SALES = `id,total,day
9007199254740993,10.50,2026-04-13
7,9.00,
8,,2026-04-15
9,0.10,2026-04-16`;
const TOOLS = {
  orders_export: {
    description: "Export the orders.",
    task: true,
    scopes: ["read"],
    annotations: { readOnlyHint: true },
    handler: "./export.js#run",
  },
  orders_refund: {
    description: "Refund the orders.",
    scopes: ["refund"],
    confirm: "Refund?",
    http: { method: "POST", url: "/" },
  },
  sales: {
    description: "Show the sales of orders.",
    scopes: ["read"],
    view: "table",
    maxOutput: 75,
    sql: "select id::bigint as id, total::decimal(9,2) as total, day::date as day from read_csv('sales.csv', all_varchar = true)",
  },
};
const HANDLER = `export async function run(_, { elicit, sources }) {
  const { content } = await elicit({ message: "Year?", requestedSchema: { type: "object", properties: {} } }, { key: "year" });
  return [{ ...(await sources.http().request({ url: "/" })), ...content }];
}`;

describe.skipIf(!hasRedis)("the additions together", () => {
  const replicas = {};
  let [root, redis, provider, api, manifest, host, ann, bob] = [];
  const save = (edited) => writeFileSync(join(root, "app/manifest.yaml"), JSON.stringify(edited));

  beforeAll(async () => {
    root = mkdtempSync(join(tmpdir(), "mcpgen-combined-"));
    [redis, provider] = await Promise.all([startRedis(), plainProvider({ users: USERS, expiresIn: 3600 })]);
    api = createServer(({ headers }, response) => {
      const token = headers.authorization.slice("Bearer ".length);
      response.setHeader("content-type", "application/json");
      response.end(JSON.stringify({ user: provider.tokens.get(token), token }));
    });
    await once(api.listen(0, "127.0.0.1"), "listening");
    const ports = await Promise.all(WAYS.map(sparePort));
    const urls = ports.map((port) => `http://127.0.0.1:${port}/mcp`);
    const login = { ...provider.login, clientSecret: "{{@env.SECRET}}", allow: ALLOW };
    manifest = {
      name: "shop",
      env: { SECRET: { secret: true }, KEY: { secret: true } },
      server: { publicUrl: urls[0], stateKey: "{{@env.KEY}}", store: redis.url, auth: { login } },
      search: { keep: ["sales"] },
      toolsets: { orders: ["orders_*"] },
      defaults: { format: "csv" },
      sources: {
        api: { type: "http", url: `http://127.0.0.1:${api.address().port}`, auth: "login" },
        files: { type: "duckdb", root: "data" },
      },
      tools: TOOLS,
    };
    const [app, bundle, project] = ["app", "shop.mjs", "project"].map((name) => join(root, name));
    for (const name of ["app/data", "node_modules"]) mkdirSync(join(root, name), { recursive: true });
    symlinkSync(join(ROOT, "node_modules/@duckdb"), join(root, "node_modules/@duckdb"), "junction");
    writeFileSync(join(app, "data/sales.csv"), SALES);
    writeFileSync(join(app, "export.js"), HANDLER);
    save(manifest);
    await Promise.all([
      succeeds(mcpgen(["pack", app, "-o", bundle])),
      succeeds(mcpgen(["generate", app, "-o", project])),
    ]);
    linkPackages(project);
    await succeeds(tsc(["--noCheck"], project));
    const env = childEnv({ SECRET: CLIENT.clientSecret, KEY: STATE_KEY });
    [[BIN, "serve", app, "--watch"], [bundle], [join(project, "dist/main.js")]].forEach((args, at) => {
      const program = new Program(process.execPath, [...args, "--http", "--port", ports[at]], /Serving/, {
        env,
      });
      replicas[WAYS[at]] = Object.assign(program, { url: urls[at] });
    });
    await replicas.watched.start();
    host = new OAuthHost(urls[0]);
    [ann, bob] = [await host.logIn("ann"), await new OAuthHost(urls[0]).logIn("bob")];
  }, 120_000);

  afterAll(async () => {
    await Promise.all([...Object.values(replicas), redis, provider, api].map((part) => part?.close()));
    rmSync(root, { recursive: true, force: true });
  });

  /** The SDK's client, with tasks and views. It says yes to each `confirm`. */
  async function clientAt(way, user, path = "") {
    const replica = replicas[way];
    if (replica.child?.exitCode !== null) await replica.start();
    const tasks = new TasksClientExtension();
    const extensions = { "io.modelcontextprotocol/ui": { mimeTypes: ["text/html;profile=mcp-app"] } };
    const client = new Client(
      { name: "test", version: "1" },
      {
        capabilities: { elicitation: {}, extensions },
        extensions: [tasks],
        versionNegotiation: { mode: { pin: "2026-07-28" } },
      },
    );
    const asked = [];
    client.setRequestHandler("elicitation/create", ({ params }) => asked.push(params.message) && accept());
    const authProvider = { token: async () => user.access_token };
    await client.connect(new StreamableHTTPClientTransport(new URL(replica.url + path), { authProvider }));
    onTestFinished(() => client.close());
    const call = (name, args) => client.callTool({ name, arguments: args });
    const finds = async (query) =>
      JSON.parse((await call("search_tools", { query })).content[0].text)
        .tools.map(({ name }) => name)
        .sort();
    const start = async (args) => (await tasks.callTool({ name: "call_tool", arguments: args })).task.taskId;
    const reaches = (id, wanted) => expect.poll(() => tasks.get(id)).toMatchObject(wanted);
    return { client, tasks, asked, call, finds, start, reaches };
  }

  test("a task stays its user's across an edit, a refresh and its replica's stop", async () => {
    const first = await clientAt("watched", ann);
    const kept = await first.start({
      name: "orders_export",
      select: "[].{user: user, token: token, year: year}",
    });
    const dropped = await first.start({ name: "orders_export" });
    await first.reaches(kept, { inputRequests: { year: {} } });
    save({ ...manifest, server: { ...manifest.server, stateKey: "{{@env.KEY}}-changed" } });
    await expect.poll(() => replicas.watched.output).toContain("Restart the server");
    Object.assign(ann, await host.refresh(ann));
    const [packed, generated] = await Promise.all([clientAt("packed", ann), clientAt("generated", ann)]);
    await expect((await clientAt("packed", bob)).tasks.cancel(kept)).rejects.toThrow("Task not found");
    await generated.tasks.cancel(dropped);
    await packed.reaches(dropped, { status: "cancelled" });

    await replicas.watched.stop("SIGTERM");
    save(manifest);
    await packed.reaches(kept, { inputRequests: { "year@2": {} } });
    await packed.tasks.update(kept, { "year@2": accept({ year: 2026 }) });
    await generated.reaches(kept, { result: { content: [{ text: "user,token,year\nann,***,2026" }] } });
  });

  test.each(WAYS)("search keeps to a caller's scopes and toolset, %s", async (way) => {
    const [anns, bobs] = [await clientAt(way, ann, "/orders"), await clientAt(way, bob)];
    expect(await anns.finds("orders")).toEqual(["orders_export", "orders_refund"]);
    expect(await bobs.finds("orders")).toEqual(["orders_export", "sales"]);
    expect(textOf(await anns.call("call_tool", { name: "sales" }))).toContain("There is no tool");
    expect(textOf(await bobs.call("describe_tool", { name: "orders_refund" }))).toContain("There is no tool");
    const refund = { name: "orders_refund", select: "user" };
    await expect(bobs.call("call_tool", refund)).rejects.toThrow("Insufficient scope");
    expect([textOf(await anns.call("call_tool", refund)), anns.asked]).toEqual(['"ann"', ["Refund?"]]);
  });

  test.each(WAYS)("a view gets DuckDB's values exactly, in CSV that is cut after a row, %s", async (way) => {
    const { client, call } = await clientAt(way, bob);
    const uri = (await client.listTools()).tools[0]._meta.ui.resourceUri;
    expect((await client.readResource({ uri })).contents[0].text).toContain("aria-sort");
    expect((await call("sales")).content.map(({ text }) => text)).toEqual([
      SALES.slice(0, SALES.lastIndexOf("\n")),
      expect.stringContaining("first 3 of 4"),
    ]);
    const largest = { name: "sales", select: "max_by([?total], &total).[id, total]" };
    expect(textOf(await call("call_tool", largest))).toBe('["9007199254740993","10.50"]');
  });
});
