import { join } from "node:path";
import { folder, mcpgen, upstream } from "@mcpgen/testing";
import { describe, expect, it } from "vitest";

const BAD = `name: x
tools:
  convert:
    input: { from: string }
    http: https://example.com/rate/{{form}}
`;

const PRETTY = `manifest.yaml:5:38 error unknown-placeholder
  5 |     http: https://example.com/rate/{{form}}
    |                                      ^^^^
  Tool "convert" has no input "form". Did you mean "from"?
`;

const project = (url = "http://127.0.0.1") =>
  folder({
    "manifest.yaml": {
      name: "x",
      env: { T_KEY: { secret: true } },
      tools: {
        echo: {
          description: "Echoes.",
          input: {
            n: "integer",
            s: { type: "string", optional: true },
            list: { type: "array", optional: true },
          },
          returns: "{{this}}",
        },
        post: {
          input: { s: "string" },
          http: {
            url: `${url}/a/{{s}}`,
            headers: { Authorization: "Bearer {{@env.T_KEY}}" },
            json: { s: "{{s}}" },
          },
        },
      },
      resources: { r: { uri: "r://{id}", returns: "id {{id}}" } },
      prompts: {
        p: { input: { s: "string" }, messages: [{ text: "{{s}}?" }, { role: "assistant", text: "Yes." }] },
      },
    },
    "other.env": "T_KEY=from-other",
  });

const env = { T_KEY: "hush-hush" };

describe("validate", () => {
  it("prints each problem with its line, and exits with 1", async () => {
    const cwd = folder({ "manifest.yaml": BAD });
    expect(await mcpgen(["validate"], { cwd })).toEqual({
      code: 1,
      stdout: PRETTY,
      stderr: "1 problem in 1 manifest.\n",
    });
    const { code, stdout, stderr } = await mcpgen(["validate", "manifest.yaml", "--format", "json"], { cwd });
    expect([code, stderr]).toEqual([1, ""]);
    expect(JSON.parse(stdout)).toMatchObject([
      { file: "manifest.yaml", line: 5, column: 38, endLine: 5, endColumn: 42, severity: "error" },
    ]);
  });

  it("expands a wildcard that the shell did not", async () => {
    const cwd = folder({ "all/a.yaml": BAD, "all/b.yaml": BAD, "all/c.yml": BAD });
    expect((await mcpgen(["validate", join("all", "*.yaml")], { cwd })).stderr).toBe(
      "2 problems in 2 manifests.\n",
    );
  });

  it("searches folders, passing over includes and other YAML", async () => {
    const cwd = folder({
      "a/manifest.yaml": "name: a\ninclude: part.yaml",
      "a/part.yaml": "mcpgen: 1\ntools: {}",
      "b.yml": "name: b\ntools: {}",
      "workflow.yaml": "name: ci\njobs: {}",
      "web/manifest.json": '{"name": "site"}',
      "node_modules/c/manifest.yaml": BAD,
    });
    expect(await mcpgen(["validate"], { cwd })).toEqual({
      code: 0,
      stdout: "",
      stderr: "No problems in 2 manifests.\n",
    });
    expect(await mcpgen(["validate", "web"], { cwd })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('There is no manifest in "web"'),
    });
  });

  it("colours on request, unless NO_COLOR is set", async () => {
    const cwd = folder({ "manifest.yaml": BAD });
    expect((await mcpgen(["validate"], { cwd, env: { FORCE_COLOR: "1" } })).stdout).toContain(
      "\u001b[31merror",
    );
    expect((await mcpgen(["validate"], { cwd, env: { FORCE_COLOR: "1", NO_COLOR: "1" } })).stdout).toBe(
      PRETTY,
    );
  });
});

it("serve stops with diagnostics on stderr for a bad manifest or a missing variable", async () => {
  expect(await mcpgen(["serve"], { cwd: folder({ "manifest.yaml": BAD }) })).toEqual({
    code: 1,
    stdout: "",
    stderr: PRETTY,
  });
  expect(await mcpgen(["serve", project()])).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringContaining("T_KEY is not set"),
  });
});

it("list needs no variables", async () => {
  const cwd = project();
  const { code, stdout, stderr } = await mcpgen(["list"], { cwd });
  expect([code, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(
    /^Tools \(2, about \d+ tokens\)\n {2}echo\(n: integer, s\?: string, list\?: array\) {2}\[read-only\]\n {4}Echoes\./,
  );
  expect(JSON.parse((await mcpgen(["list", "--json"], { cwd })).stdout)).toMatchObject({
    tools: [{ name: "echo" }, { name: "post" }],
    resources: [],
    resourceTemplates: [{ uriTemplate: "r://{id}" }],
    prompts: [{ name: "p" }],
  });
});

it("warns of a glob that selects nothing", async () => {
  expect(await mcpgen(["list", project(), "--exclude", "pots", "--exclude", "e*"])).toMatchObject({
    code: 0,
    stderr: 'warn: "pots" matches no tool, resource or prompt. Check --only and --exclude.\n',
  });
});

describe("call", () => {
  it("reads each value by its input's type", async () => {
    const args = [
      "call",
      project(),
      "echo",
      "s=007=x",
      "list=a",
      "list=b",
      "--args",
      '{"n": "5", "s": "loses"}',
    ];
    expect(await mcpgen(args, { env })).toEqual({
      code: 0,
      stdout: '{"n":5,"s":"007=x","list":["a","b"]}\n',
      stderr: "",
    });
  });

  it.each([
    ["list=a", ["a"]],
    ['list=["a", 1]', ["a", 1]],
    ["list=", undefined],
  ])("reads %s for a list", async (pair, list) => {
    const { stdout } = await mcpgen(["call", project(), "echo", "n=1", pair], { env });
    expect(JSON.parse(stdout)).toEqual({ n: 1, list });
  });

  it.each([
    ["call", "echo", "n=1"],
    ["call", "echo"],
    ["read", "r://1"],
  ])("says so when the manifest is left out of %s %s", async (...args) => {
    expect(await mcpgen(args, { cwd: project(), env })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`mcpgen ${args[0]} . ${args[1]}`),
    });
  });

  it("logs a handler's stray error, masked, and goes on", async () => {
    const root = folder({
      "manifest.yaml": { name: "x", env: { T_KEY: { secret: true } }, tools: { t: { handler: "./h.mjs" } } },
      "h.mjs": `export default (_, { env }) => {
        Promise.reject(new Error(env.T_KEY));
        return new Promise((resolve) => setImmediate(resolve, "done"));
      };`,
    });
    const { code, stdout, stderr } = await mcpgen(["call", root, "t"], { env });
    expect([code, stdout, stderr.split("\n", 1)[0]]).toEqual([0, "done\n", "error: Uncaught: ***"]);
    expect(stderr).not.toContain(env.T_KEY);
  });

  const ran = (stdout, stderr = "") => ({ code: 0, stdout: `${stdout}\n`, stderr });
  const stopped = (text) => ({ code: 1, stdout: "", stderr: expect.stringContaining(text) });
  it.each([
    ["--yes --answer reason=007 --answer count=2", ran('{"count":2,"reason":"007"}')],
    [
      "-y --answer reason=a --answer other=b",
      ran('{"count":1,"reason":"a"}', 'Nothing asked for the --answer "other".\n'),
    ],
    ["", stopped("or add --answer reason=… --answer count=…")],
    ["--answer reason=a", stopped("or add --yes")],
    ["--yes", stopped('"reason" is required')],
    ["--yes --answer reason=a --answer count=many", stopped('"count" must be an integer')],
    ["--yes --answer reason=a --answer cuont=2", stopped('Did you mean "count"?')],
  ])("answers a tool's questions with %j", async (flags, outcome) => {
    const ask = { message: "Why?", input: { reason: "string", count: { type: "integer", default: 1 } } };
    const root = folder({
      "manifest.yaml": { name: "x", tools: { t: { ask, confirm: true, returns: "{{@answers}}" } } },
    });
    expect(await mcpgen(["call", root, "t", ...flags.split(" ").filter(Boolean)])).toEqual(outcome);
  });

  it.each([
    ['{"id": "u1", "scopes": ["read"], "claims": {"org": 7}}', 0, "u1 of 7\n"],
    ["u1", 1, ""],
    ['{"id": "u1", "scope": "read"}', 2, ""],
  ])("calls as --caller %s", async (caller, code, stdout) => {
    const t = { scopes: ["read"], returns: "{{@caller.id}} of {{@caller.claims.org}}" };
    const root = folder({ "manifest.yaml": { name: "x", tools: { t } } });
    expect(await mcpgen(["call", root, "t", "--caller", caller])).toMatchObject({ code, stdout });
  });

  it("exits with 1 when the call fails", async () => {
    const cwd = project();
    expect(await mcpgen(["call", ".", "echo"], { cwd, env })).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining('"n" is required'),
    });
    expect(await mcpgen(["call", ".", "ecoh"], { cwd, env })).toEqual({
      code: 1,
      stdout: "",
      stderr: 'error: Tool "ecoh" not found. Did you mean "echo"?\n',
    });
    const { code, stdout } = await mcpgen(["call", ".", "echo", "--json"], { cwd, env });
    expect([code, JSON.parse(stdout).isError]).toEqual([1, true]);
  });

  it("shows the request under --dry-run, masked, and sends nothing", async () => {
    const api = await upstream();
    expect(await mcpgen(["call", project(api.url), "post", "s=a b", "--dry-run"], { env })).toEqual({
      code: 0,
      stdout: `POST ${api.url}/a/a%20b\nauthorization: Bearer ***\ncontent-type: application/json\n\n{"s":"a b"}\n`,
      stderr: "",
    });
    expect(api.requests).toEqual([]);
  });

  it("reads --dotenv, and says when it is missing", async () => {
    const api = await upstream();
    const root = project(api.url);
    await mcpgen(["call", root, "post", "s=x", "--dotenv", join(root, "other.env")]);
    expect(api.requests[0].headers.authorization).toBe("Bearer from-other");
    expect(await mcpgen(["call", root, "post", "--dotenv", "absent.env"])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('no file "absent.env"'),
    });
  });
});

it("read and prompt print their results", async () => {
  const cwd = project();
  expect(await mcpgen(["read", ".", "r://a%20b"], { cwd, env })).toEqual({
    code: 0,
    stdout: "id a b\n",
    stderr: "",
  });
  expect(await mcpgen(["read", ".", "x://a"], { cwd, env })).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringContaining('URIs look like "r://{id}"'),
  });
  expect(await mcpgen(["prompt", ".", "p", "s=Well"], { cwd, env })).toEqual({
    code: 0,
    stdout: "[user]\nWell?\n\n[assistant]\nYes.\n",
    stderr: "",
  });
});

it.each([
  [[]],
  [["nonsense"]],
  [["call", "."]],
  [["call", ".", "t", "word"]],
  [["call", ".", "t", "--args", "[]"]],
  [["validate", "--format", "xml"]],
])("exits with 2 for %j", async (args) =>
  expect(await mcpgen(args)).toMatchObject({ code: 2, stdout: "", stderr: expect.stringMatching(/\w/) }),
);

it("shows an example in every command's help", async () => {
  const { stdout } = await mcpgen(["--help"]);
  const commands = [...stdout.slice(0, stdout.indexOf("Examples:")).matchAll(/^ {2}([a-z]+) /gm)].map(
    ([, name]) => name,
  );
  expect(commands).toContain("serve");
  for (const command of commands)
    expect((await mcpgen([command, "--help"])).stdout).toMatch(/Examples?:\n {2}mcpgen /);
});

it.each([
  ["read", "r://7"],
  ["prompt", "p", "id=7"],
])("%s --dry-run shows the request and sends nothing", async (command, ...rest) => {
  const api = await upstream();
  const http = `${api.url}/items/{{id}}`;
  const root = folder({
    "manifest.yaml": {
      name: "x",
      resources: { r: { uri: "r://{id}", http } },
      prompts: { p: { input: { id: "string" }, http, body: "{{@result}}" } },
    },
  });
  expect(await mcpgen([command, root, ...rest, "--dry-run"])).toEqual({
    code: 0,
    stdout: `GET ${api.url}/items/7\n`,
    stderr: "",
  });
  expect(api.requests).toEqual([]);
});

it.each([
  ["call", "tools"],
  ["read", "resources"],
  ["prompt", "prompts"],
])("%s says so when the manifest has no %s", async (command, kind) => {
  expect(await mcpgen([command, folder({ "manifest.yaml": "name: x" }), "a://b"])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`The manifest has no ${kind}.`),
  });
});
