import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readManifest } from "@mcpgen/core/manifest";
import { openService } from "@mcpgen/core/serving";
import { closedPort, folder } from "@mcpgen/testing";
import { expect, it } from "vitest";
import { connectAs } from "../src/test/client.js";
import { runTests } from "../src/test/run.js";

const project = (manifest) => folder({ "manifest.yaml": { name: "t", ...manifest } });
const failuresIn = async (root, options) =>
  (await runTests(readManifest(root), options)).tests.map(({ failures }) =>
    failures.map(({ message, diff = "" }) => message + diff).join("\n"),
  );
const unmocked = (text) => expect.stringMatching(new RegExp(`^No mock fits.*\\n${text}`));

it("runs SQLite for real on a copy, which has the rows of a database that is in use", async () => {
  const root = project({
    sources: {
      db: {
        type: "sqlite",
        path: "shop.db",
        writable: true,
        init: "pragma journal_mode = wal; create table if not exists t (n)",
      },
      view: { type: "sqlite", path: "./shop.db" },
    },
    tools: {
      add: { sql: { source: "db", query: "insert into t values (1)" } },
      count: { sql: { source: "view", query: "select count(*) as n from t" } },
    },
    tests: [
      { tool: "add", expect: { json: { changes: 1 } } },
      { tool: "count", expect: { json: [{ n: 2 }] } },
      { tool: "count", mock: [{ sql: "COUNT(*)  as n", result: [{ n: 9 }] }], expect: { json: [{ n: 9 }] } },
    ],
  });
  const service = await openService(root);
  const client = await connectAs({}, service);
  try {
    expect((await client.callTool({ name: "add" })).isError).toBeUndefined();
    const bytes = () => readdirSync(root).map((name) => [name, readFileSync(join(root, name))]);
    const before = bytes();
    expect(await failuresIn(root)).toEqual(["", "", ""]);
    expect(bytes()).toEqual(before);
  } finally {
    await client.close();
    await service.close();
  }
});

it("mocks other databases, which need no address", async () => {
  const root = project({
    env: { TEST_DATABASE_URL: { secret: true } },
    sources: { db: { type: "postgres", url: "{{@env.TEST_DATABASE_URL}}" } },
    tools: { get: { sql: "select n\n  from t", select: "[0].n", fallback: { returns: "down" } } },
    tests: [
      { tool: "get", mock: [{ sql: "n from t", result: [{ n: 1 }] }], expect: { text: "1" } },
      { tool: "get", mock: [{ sql: "from t", unreachable: true }], expect: { text: "down" } },
      { tool: "get", mock: [{ sql: "from other" }] },
    ],
  });
  expect(await failuresIn(root)).toEqual(["", "", unmocked("sql: select n from t")]);
});

it("holds a query to the values that a mock names", async () => {
  const test = (...mock) => ({ tool: "put", input: { n: 1 }, caller: { id: "ann" }, mock });
  const mock = (params, changes = 1) => ({ sql: "update t", params, result: { changes } });
  const root = project({
    sources: { db: { type: "postgres", url: "postgres://127.0.0.1:1/db", writable: true } },
    tools: {
      put: {
        input: { n: "integer", meta: { default: { a: 1, b: 2 } } },
        sql: "update t set n = {{n}}, at = {{@now}}, meta = {{meta}} where owner = {{@caller.id}}",
      },
    },
    tests: [
      test(mock([1, { b: 2, a: 1 }, "ann"])),
      test(mock(["bob"])),
      test(mock(["ann", 1])),
      test(mock(["1"])),
      { ...test(mock(undefined), mock(["ann"], 2)), expect: { json: { changes: 2 } } },
    ],
  });
  const refused = expect.stringMatching(/No mock fits.*\nparams: \[1,.*"ann"\]/s);
  const unused = expect.stringMatching(/^[^\n]*Nothing used this mock[^\n]*$/);
  expect(await failuresIn(root)).toEqual(["", refused, refused, refused, unused]);
});

it("holds a request to a mock's whole body", async () => {
  const url = `http://127.0.0.1:${await closedPort()}/item`;
  const test = (tool, body) => ({ tool, mock: [{ request: { body } }] });
  const root = project({
    tools: {
      patch: { http: { url, method: "PATCH", json: { a: 1, b: { c: null } } } },
      post: { http: { url, body: "a note" } },
      get: { http: url },
    },
    tests: [
      test("patch", { b: { c: null }, a: 1 }),
      test("post", "a note"),
      test("get", ""),
      test("patch", { a: 1 }),
      test("patch", { a: 1, b: {} }),
      test("post", "note"),
    ],
  });
  const refused = unmocked("request: P");
  expect(await failuresIn(root)).toEqual(["", "", "", refused, refused, refused]);
});

it("mocks a command, and runs one without a mock only with live", async () => {
  const mock = (result) => [{ command: [process.execPath, "-e"], result }];
  const root = project({
    tools: { run: { command: [process.execPath, "-e", "fs.writeFileSync('ran', '')"] } },
    tests: [
      { tool: "run", mock: mock("out"), expect: { text: "out" } },
      { tool: "run", mock: mock({ code: 3, stderr: "oops" }), expect: { error: "oops" } },
      { tool: "run" },
    ],
  });
  expect(await failuresIn(root)).toEqual(["", "", unmocked("command: \\[")]);
  expect(existsSync(join(root, "ran"))).toBe(false);
  expect(await failuresIn(root, { live: true })).toEqual(["", "", ""]);
  expect(existsSync(join(root, "ran"))).toBe(true);
});

it("mocks another server's tools, resources and prompts", async () => {
  const root = project({
    sources: { peer: { type: "mcp", url: `http://127.0.0.1:${await closedPort()}/mcp` } },
    tools: { find: { mcp: { tool: "search" }, select: "hits" } },
    resources: { r: { uri: "r://one", mcp: { resource: "peer://one" } } },
    prompts: { p: { mcp: { prompt: "greet" } } },
    tests: [
      { tool: "find", mock: [{ mcp: "search", result: { hits: [1] } }], expect: { json: [1] } },
      {
        tool: "find",
        mock: [{ mcp: "search", result: { isError: true, content: [{ type: "text", text: "no" }] } }],
        expect: { error: "no" },
      },
      { resource: "r://one", mock: [{ mcp: "peer://one", result: "text" }], expect: { text: "text" } },
      { prompt: "p", mock: [{ mcp: "greet", result: "Hello" }], expect: { text: "Hello" } },
      { tool: "find" },
    ],
  });
  expect(await failuresIn(root)).toEqual(["", "", "", "", unmocked("mcp: search")]);
});

it("applies scopes and questions, and leaves out the cache and the server section", async () => {
  const answered = (body) => ({ tool: "cached", mock: [{ request: "/", body }], expect: { text: body } });
  const root = project({
    server: { audit: "audit.jsonl", store: `redis://127.0.0.1:${await closedPort()}` },
    tools: {
      guarded: { scopes: ["write"], returns: "in" },
      asking: {
        ask: { message: "How many?", input: { n: "integer" } },
        confirm: true,
        returns: "{{@answers.n}}",
      },
      cached: { cache: "1h", rateLimit: "2/h", http: `http://127.0.0.1:${await closedPort()}/` },
    },
    tests: [
      { tool: "guarded", caller: { scopes: ["write"] }, expect: { text: "in" } },
      { tool: "guarded", caller: { scopes: ["read"] }, expect: { error: "scope" } },
      { tool: "asking", answers: { n: 2 }, expect: { text: "2" } },
      { tool: "asking", answers: "decline", expect: { error: "declined" } },
      answered("first"),
      answered("second"),
      { tool: "cached", expect: { error: "again" } },
    ],
  });
  expect(await failuresIn(root)).toEqual(Array(7).fill(""));
  expect(readdirSync(root)).toEqual(["manifest.yaml"]);
});
