// The graphql action in the commands around a server.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { folder, mcpgen, textOf } from "@mcpgen/testing";
import { expect, test } from "vitest";
import { graphqlServer, SDL } from "../../core/test/graphql-server.js";
import { dev } from "../../workbench/test/dev.js";
import { linkPackages, ship, start, succeeds, tsc } from "./shipped/helpers.js";

const IN_PARSER = "Syntax Error: $";
const TOKEN = "a-token-of-some-length";
const PAGED =
  "query ($after: String) { issues(after: $after) { nodes { secret } pageInfo { hasNextPage endCursor } } }";
const CREATE = "mutation ($title: String!) { create(title: $title) { id } }";

function project(url = "https://example.com/graphql", tools = {}) {
  const manifest = {
    name: "t",
    env: { TOKEN: { secret: true } },
    sources: { api: { type: "http", url, auth: { bearer: "{{@env.TOKEN}}" } } },
    tools: {
      list: {
        description: "Lists the issues.",
        graphql: { query: PAGED, paginate: { connection: "issues" }, schema: "api.graphql" },
      },
      create: { description: "Creates an issue.", input: { title: "string" }, graphql: CREATE },
      ...tools,
    },
  };
  return { "manifest.yaml": manifest, "api.graphql": SDL, ".env": `TOKEN=${TOKEN}` };
}

test("--dry-run shows the query and its variables, and sends nothing", async () => {
  const api = await graphqlServer();
  const { stdout } = await mcpgen(["call", folder(project(api.url)), "create", "title=a b", "--dry-run"]);
  expect(stdout).toContain(`POST ${api.url}\n`);
  expect(stdout).toContain(`\n\n${CREATE}\nvariables: {"title":"a b"}\n`);
  expect(stdout).not.toContain(TOKEN);
  expect(api.requests).toEqual([]);
});

test("lint knows which inputs a query uses, and what a mutation does", async () => {
  const tool = { input: { title: "string" }, graphql: CREATE };
  const optional = { title: { type: "string", optional: true } };
  const doubtful = {
    a: { ...tool, input: { title: "string", more: "string" } },
    b: { ...tool, retry: 3 },
    c: { ...tool, annotations: { readOnlyHint: true } },
    d: { ...tool, input: optional },
    e: { ...tool, input: optional, graphql: { query: CREATE, variables: { title: "{{title}}" } } },
    f: { ...tool, input: {}, graphql: '{ echo(text: "{{title}}") }' },
  };
  for (const [name, spec] of Object.entries(doubtful)) spec.description = `Does the thing called ${name}.`;
  const { stdout } = await mcpgen(["lint", folder(project(undefined, doubtful)), "--format", "json"]);
  expect([...stdout.matchAll(/"rule": ?"([\w-]+)"/g)].map(([, rule]) => rule)).toEqual([
    "unused-input",
    "unused-key",
    "write-marked-read-only",
    "optional-input",
    "optional-input",
    "foreign-placeholder",
  ]);
});

test("diff sees a query become a mutation", async () => {
  const list = { description: "Lists the issues.", graphql: "mutation { close(id: 1) { id } }" };
  const { stdout } = await mcpgen(["diff", folder(project()), folder(project(undefined, { list }))]);
  expect(stdout).toMatch(/readOnlyHint|read-only/);
});

test("the workbench shows each request, and saves a test that tells them apart by their variables", async () => {
  const api = await graphqlServer();
  const bench = await dev(project(api.url));
  const { id, steps } = await bench.run("list");
  expect(steps.map(({ summary, status }) => `${summary}: ${status}`)).toEqual([
    "query issues: 200, 1 error",
    "query issues: 200",
    "query issues: 200",
  ]);
  expect(steps[1].sent).toEqual(
    expect.arrayContaining([
      { label: "Query", text: PAGED },
      { label: "Variables", text: '{"after":"2"}' },
    ]),
  );
  expect(JSON.stringify(steps)).not.toContain(TOKEN);
  expect((await bench.post("save", { id, name: "" })).message.yaml).toMatch(/variables:\s+(\{ )?after: "4"/);
  expect(await mcpgen(["test", bench.root])).toMatchObject({ code: 0 });
  expect(api.requests).toHaveLength(3);
});

test.each(["pack", "generate"])(
  "%s gives a server that needs nothing of the manifest's folder",
  async (command) => {
    const api = await graphqlServer();
    const root = folder(project(api.url));
    const { path } = await ship(command === "pack" ? "server.mjs" : "project", [command, root]);
    rmSync(root, { recursive: true });
    if (command === "pack") {
      for (const text of [IN_PARSER, "GraphQL Contributors"])
        expect(readFileSync(path, "utf8")).toContain(text);
    } else {
      linkPackages(path);
      await succeeds(tsc([], path));
    }
    const client = await start([command === "pack" ? path : join(path, "dist/main.js")], { TOKEN });
    expect((await client.listTools()).tools[0].annotations).toEqual({ readOnlyHint: true });
    expect(JSON.parse((await client.call("list")).content[0].text)).toHaveLength(5);
    expect(textOf(await client.call("create", { title: "a" }))).toBe('{"create":{"id":"6"}}');
  },
);

test("a manifest without a query neither loads nor packs the graphql package", async () => {
  const plain = folder({ "manifest.yaml": { name: "t", tools: { a: { returns: "a" } } } });
  const spy = folder({
    "spy.cjs": 'process.on("exit", () => console.error(Object.keys(require.cache).join("\\n")));',
  });
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(join(spy, "spy.cjs"))}` };
  const loads = async (...args) => /node_modules[\\/]graphql[\\/]/.test((await mcpgen(args, { env })).stderr);
  expect(await loads("validate", folder(project()))).toBe(true);
  expect([await loads("lint", plain), await loads("call", plain, "a")]).toEqual([false, false]);
  const { path } = await ship("server.mjs", ["pack", plain]);
  expect(readFileSync(path, "utf8")).not.toContain(IN_PARSER);
});
