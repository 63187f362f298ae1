import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { readManifest } from "@mcpgen/core/manifest";
import { closedPort, folder, upstream } from "@mcpgen/testing";
import { describe, expect, it } from "vitest";
import { runTests } from "../src/test/run.js";

async function run(
  manifest,
  { files = {}, root = folder({ ...files, "manifest.yaml": { name: "t", ...manifest } }), ...options } = {},
) {
  const result = await runTests(readManifest(root), options);
  const failures = result.tests.map((test) =>
    test.failures.map(({ message, diff }) => [message, diff ?? []].flat().join("\n")).join("\n"),
  );
  return { ...result, root, failures };
}

const failing = (text) => expect.stringContaining(text);

describe("expect", () => {
  const tools = {
    data: { returns: { a: 1, b: { c: [1, { d: 2, e: 3 }] } } },
    words: { returns: "one\ntwo" },
    broken: { steps: [{ fail: "It broke." }] },
  };
  it.each([
    ["data", { json: { b: { c: [1, { d: 2 }] } } }, ""],
    ["data", { json: { a: 2 } }, `The reply's JSON differs.\n  {\n-   "a": 2\n+   "a": 1\n  }`],
    ["data", { json: { a: "1" } }, failing("differs")],
    ["data", { json: { z: null } }, failing('+   "a": 1')],
    ["data", { json: { b: { c: [1] } } }, failing("differs")],
    ["data", { json: null }, failing("differs")],
    ["words", { json: {} }, "The reply is not JSON:\none\ntwo"],
    ["words", { text: "one\ntwo", contains: ["one", "two"], matches: "^one\\s", error: false }, ""],
    ["words", { text: "one\ntwo\n" }, `The reply's text differs.\n  one\n  two\n- ""`],
    ["words", { contains: ["one", "three"] }, failing('does not contain "three"')],
    ["words", { matches: "^two" }, failing("does not match /^two/")],
    ["words", { error: true }, failing("should have failed")],
    ["broken", undefined, "The call failed:\nIt broke."],
    ["broken", { contains: "broke" }, failing("The call failed")],
    ["broken", { error: true }, ""],
    ["broken", { error: "broke" }, ""],
    ["broken", { error: "melted" }, failing('The error does not contain "melted"')],
  ])("%s with %j", async (tool, wanted, failure) => {
    expect((await run({ tools, tests: [{ tool, expect: wanted }] })).failures).toEqual([failure]);
  });
});

describe("http mocks", () => {
  const withRequest = async (http, mock, wanted, options) => {
    const api = await upstream(() => ({ json: "live" }));
    const { failures } = await run(
      {
        sources: { api: { type: "http", url: `${api.url}/v1/` } },
        tools: { get: { input: { id: "string" }, http, fallback: { returns: "fallback" } } },
        tests: [{ tool: "get", input: { id: "a/é" }, mock, expect: wanted }],
      },
      options,
    );
    return { failure: failures[0], reached: api.requests.length };
  };
  const post = {
    url: "/items/{{id}}",
    query: { q: "x y", tag: ["a", "b"] },
    headers: { "X-Key": "k" },
    json: { n: 1, m: 2 },
  };

  it.each([
    ["POST /items/a%2Fé", true],
    ["/items/a%2F%C3%A9?q=x y", true],
    [{ method: "post", query: { tag: ["a", "b"] }, headers: { "x-KEY": "k" }, json: { n: 1 } }, true],
    ["GET /items/a%2Fé", false],
    ["/items/a/é", false],
    ["/items", false],
    ["/v1/items/a%2Fé", false],
    ["/items/a%2Fé?q=x", false],
    [{ query: { tag: "a" } }, false],
    [{ headers: { "X-Key": "other" } }, false],
    [{ json: { n: 2 } }, false],
    [{ form: { n: "1" } }, false],
  ])("%j fits: %s", async (request, fits) => {
    expect(await withRequest(post, [{ request, body: "mocked" }], { text: "mocked" })).toEqual({
      failure: fits ? "" : failing("request: POST /items/a%2F%C3%A9?q=x"),
      reached: 0,
    });
  });

  it("matches a form", async () => {
    const mock = [{ request: { form: { id: "a/é" } }, body: "ok" }];
    expect((await withRequest({ url: "/f", form: { id: "{{id}}" } }, mock, { text: "ok" })).failure).toBe("");
  });

  it("fails without a mock, whatever the test expects, and sends only with live", async () => {
    expect(await withRequest("/x", [], { error: true })).toEqual({
      failure: failing("No mock fits"),
      reached: 0,
    });
    expect(await withRequest("/x", [], { contains: "live" }, { live: true })).toEqual({
      failure: "",
      reached: 1,
    });
  });

  it("fails on a mock left unused", async () => {
    const mock = [{ request: "/x" }, { request: "/y" }];
    expect((await withRequest("/x", mock)).failure).toBe("Nothing used this mock. Fix it, or remove it.");
  });

  it("does not blame the mocks that a failed call never reached", async () => {
    const mock = [{ request: "/x", status: 400 }, { request: "/later" }];
    expect((await withRequest("/x", mock)).failure).not.toContain("Nothing used");
  });

  it("answers retries with equal mocks in order, then with the last", async () => {
    const down = { request: "/x", status: 503 };
    expect((await withRequest("/x", [down, { request: "/x", body: "up" }], { text: "up" })).failure).toBe("");
    expect((await withRequest("/x", [down], { text: "fallback" })).failure).toBe("");
  });

  it("prefers the mock that says more", async () => {
    const mock = [
      { request: "/x", json: [1], headers: { Link: '<?page=2>; rel="next"' } },
      { request: "/x?page=2", json: [2] },
    ];
    const http = { url: "/x", paginate: { next: "link" } };
    for (const order of [mock, mock.toReversed()])
      expect((await withRequest(http, order, { json: [1, 2] })).failure).toBe("");
  });

  it("mocks what a handler requests, and fails even when it hides the refusal", async () => {
    const { failures } = await run(
      {
        sources: { api: { type: "http", url: `http://127.0.0.1:${await closedPort()}` } },
        tools: { get: { handler: "./h.mjs" } },
        tests: [
          { tool: "get", mock: [{ request: "/x", body: "mocked" }], expect: { contains: "mocked" } },
          { tool: "get" },
        ],
      },
      {
        files: {
          "h.mjs": 'export default (_, c) => c.sources.http().request({ url: "/x" }).catch(() => "hidden");',
        },
      },
    );
    expect(failures).toEqual(["", failing("No mock fits")]);
  });
});

describe("variables", () => {
  const manifest = {
    env: { TEST_API_URL: null, TEST_API_KEY: { secret: true } },
    sources: {
      api: { type: "http", url: "{{@env.TEST_API_URL}}/v1", auth: { bearer: "{{@env.TEST_API_KEY}}" } },
    },
    tools: { get: { http: "/x" } },
  };

  it("needs none to be set, and takes a test's own", async () => {
    const bearer = (token) => [{ request: { url: "/x", headers: { authorization: `Bearer ${token}` } } }];
    const tests = [
      { tool: "get", mock: bearer("test-test-api-key") },
      { tool: "get", env: { TEST_API_KEY: "mine" }, mock: bearer("mine") },
    ];
    expect((await run({ ...manifest, tests })).failures).toEqual(["", ""]);
  });

  it("masks a secret in a failure", async () => {
    const { failures } = await run(
      { ...manifest, tests: [{ tool: "get" }] },
      { files: { ".env": "TEST_API_KEY=hunter2-hunter2" } },
    );
    expect(failures).toEqual([failing("authorization: Bearer ***")]);
  });

  it("makes up none for a live run", async () => {
    await expect(run({ ...manifest, tests: [{ tool: "get" }] }, { live: true })).rejects.toThrow(
      "TEST_API_URL is not set",
    );
  });
});

describe("scratch copies", () => {
  const input = { path: "string" };
  it("keeps writes from the real files, and shows them to later tests through every path", async () => {
    const files = {
      "real/old.txt": "old",
      "log.txt": "kept",
      "manifest.yaml": {
        name: "t",
        env: { OTHER: { optional: true } },
        sources: { out: { type: "files", root: "link", writable: true }, all: { type: "files", root: "." } },
        tools: {
          write: { input, file: { source: "out", write: "{{path}}", content: "new" } },
          read: { input, file: { source: "all", read: "{{path}}" } },
          fixed: { file: "real/old.txt" },
          log: {
            steps: [{ id: "w", file: { write: "log.txt", content: "changed" } }, { file: "log.txt" }],
            returns: "{{@steps.w.path}} {{@result}}",
          },
        },
        tests: [
          { tool: "fixed", expect: { text: "old" } },
          { tool: "write", input: { path: "old.txt" } },
          { tool: "write", input: { path: "more/new.txt" } },
          {
            tool: "read",
            input: { path: "real/more/new.txt" },
            env: { OTHER: "server" },
            expect: { text: "new" },
          },
          { tool: "fixed", expect: { text: "new" } },
          { tool: "log", expect: { text: "log.txt changed" } },
        ],
      },
    };
    const root = folder(files);
    symlinkSync(join(root, "real"), join(root, "link"), "junction");
    let copy;
    const onService = ({ catalog }) => {
      copy = catalog.manifest.sources[0].root;
    };
    expect((await run({}, { root, live: true, onService })).failures).toEqual(["", "", "", "", "", ""]);
    expect(readdirSync(join(root, "real"))).toEqual(["old.txt"]);
    expect(["real/old.txt", "log.txt"].map((name) => readFileSync(join(root, name), "utf8"))).toEqual([
      "old",
      "kept",
    ]);
    expect(existsSync(copy)).toBe(false);
  });

  it("keeps apart the same path in the includes of two folders", async () => {
    const part = (name) => ({
      tools: {
        [`write_${name}`]: { file: { write: "log.txt", content: name } },
        [`read_${name}`]: { file: "log.txt" },
      },
    });
    const tests = [
      ...["a", "b"].map((name) => ({ tool: `write_${name}`, expect: { json: { path: "log.txt" } } })),
      ...["a", "b"].map((name) => ({ tool: `read_${name}`, expect: { text: name } })),
    ];
    const files = { "a/part.yaml": part("a"), "b/part.yaml": part("b"), "a/log.txt": "", "b/log.txt": "" };
    expect((await run({ include: "*/part.yaml", tests }, { files })).failures).toEqual(["", "", "", ""]);
  });

  it("does not write through a link that leads back to the real folder", async () => {
    const root = folder({
      "data/inner/a.txt": "old",
      "manifest.yaml": {
        name: "t",
        sources: { out: { type: "files", root: "data", writable: true } },
        tools: { write: { input, file: { write: "{{path}}", content: "new" } } },
        tests: [{ tool: "write", input: { path: "link/a.txt" } }],
      },
    });
    symlinkSync(join(root, "data/inner"), join(root, "data/link"), "junction");
    await run({}, { root });
    expect(readFileSync(join(root, "data/inner/a.txt"), "utf8")).toBe("old");
  });
});

it("calls as the test's caller, and answers with its answers", async () => {
  const ask = `export default (_, c) => c.elicit({ message: "?", requestedSchema: { type: "object", properties: { n: { type: "number" } } } });`;
  const { failures } = await run(
    {
      tools: { who: { returns: "{{@caller}}" }, ask: { handler: "./ask.mjs" } },
      tests: [
        {
          tool: "who",
          caller: { id: "ci", scopes: ["read"], claims: { team: "a" } },
          expect: { json: { id: "ci", scopes: ["read"], claims: { team: "a" } } },
        },
        { tool: "who", expect: { error: "authenticated caller" } },
        { tool: "ask", answers: { n: 5 }, expect: { json: { action: "accept", content: { n: 5 } } } },
        { tool: "ask", answers: "decline", expect: { json: { action: "decline" } } },
      ],
    },
    { files: { "ask.mjs": ask } },
  );
  expect(failures).toEqual(["", "", "", ""]);
});

it("places a failure in the file that holds the test, and names what no test calls", async () => {
  const { tests, untested, root } = await run(
    {
      include: "more.yaml",
      tools: { a: { returns: "a" } },
      resources: { r: { uri: "r://{id}", returns: "r" } },
      prompts: { a: { body: "a" } },
    },
    { files: { "more.yaml": "tests:\n  - resource: r://1\n    expect:\n      text: other\n" } },
  );
  const file = join(root, "more.yaml");
  expect(tests).toMatchObject([
    { name: "r://1", file, line: 2, passed: false, failures: [{ file, line: 4, column: 7 }] },
  ]);
  expect(untested).toEqual(['tool "a"', 'prompt "a"']);
});

it("fails a test whose answers nothing asked for", async () => {
  const ask = { message: "Why?", input: { reason: { type: "string", optional: true } } };
  const { failures } = await run({
    tools: { asks: { ask, returns: "a" }, silent: { returns: "a" } },
    tests: [
      { tool: "asks", answers: { raeson: "a" } },
      { tool: "silent", answers: "accept" },
      { tool: "asks", answers: { reason: "a" } },
    ],
  });
  expect(failures).toEqual([
    'Nothing asked for "raeson". Did you mean "reason"?',
    failing("asked the user nothing"),
    "",
  ]);
});

it("takes a mocked command's data for its output, unless it is a whole result", async () => {
  const result = { code: "EUR" };
  const { failures } = await run({
    tools: { a: { command: ["currency"] } },
    tests: [{ tool: "a", mock: [{ command: ["currency"], result }], expect: { json: result } }],
  });
  expect(failures).toEqual([""]);
});
