// Each rule has rules/ID/bad.yaml beside the bad.txt that it must give, and a good.yaml that must stay silent.
// A first line of "# --host a b" chooses hosts. Update the .txt files with `vitest -u`.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { mapValues } from "@mcpgen/core/support";
import { connect, connectHttp, folder, ROOT, spawnHttp } from "@mcpgen/testing";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { loadLinter } from "../src/lint/lint.js";
import { RULES } from "../src/lint/rules/index.js";

const lintManifest = await loadLinter();

const FIXTURES = join(import.meta.dirname, "rules");
const IDS = RULES.map(({ id }) => id);

/** Fixtures leave out descriptions, to stay short. */
function lint(path, id) {
  const hosts = /^# --host (.*)/.exec(readFileSync(path, "utf8"))?.[1].split(" ");
  return lintManifest(path, { hosts }).diagnostics.filter(
    ({ rule }) => rule === id || rule !== "missing-description",
  );
}

describe.each(IDS)("%s", (id) => {
  it("reports bad.yaml, and no other rule does", async () => {
    const diagnostics = lint(join(FIXTURES, id, "bad.yaml"), id);
    const lines = diagnostics.map(
      ({ line, column, endColumn, message }) => `${line}:${column}-${endColumn} ${message}\n`,
    );
    await expect(lines.join("")).toMatchFileSnapshot(join(FIXTURES, id, "bad.txt"));
    expect([...new Set(diagnostics.map(({ severity, rule }) => `${severity} ${rule}`))]).toEqual([
      `warning ${id}`,
    ]);
  });

  it("is silent on good.yaml, as every rule is", () => {
    expect(lint(join(FIXTURES, id, "good.yaml"), id)).toEqual([]);
  });
});

it("has a file, fixtures and a documented example for each rule", () => {
  const files = readdirSync(join(import.meta.dirname, "../src/lint/rules")).map((name) =>
    name.replace(".ts", ""),
  );
  expect(files.toSorted()).toEqual([...IDS, "index"].toSorted());
  expect(readdirSync(FIXTURES).toSorted()).toEqual(IDS.toSorted());
  const page = readFileSync(join(ROOT, "docs/rules.md"), "utf8");
  expect(IDS.filter((id) => !page.includes(`\n### ${id}\n`) || !page.includes(` warning ${id}\n`))).toEqual(
    [],
  );
});

describe("hosts", () => {
  const root = { type: "object", properties: {}, anyOf: [{ required: ["a"] }] };
  it.each([
    ["gemini", { ["a".repeat(57)]: {} }, ["host-loss"]],
    ["gemini", { ["a".repeat(56)]: {} }, []],
    ["codex", { ["a".repeat(119)]: {} }, []],
    ["codex", { ["a".repeat(120)]: {} }, ["host-loss"]],
    ["codex", { "a.b": { input: { list: "array" } } }, ["host-loss"]],
    ["codex", { "a-b": {}, a_b: {} }, ["host-loss"]],
    ["openai", { "a-b": {}, a_b: {} }, ["host-tool-name"]],
    ["gemini", { "a-b": {}, a_b: {} }, []],
    ["opencode", { "a.b": {}, a_b: {} }, ["host-tool-name"]],
    ["gemini", { a: { confirm: true } }, ["host-loss"]],
    ["opencode", { a: { confirm: "Sure?" }, b: { confirm: false } }, ["host-loss"]],
    ["codex", { a: { confirm: true } }, []],
    ["codex", { a: { description: "Up to 1,000.", input: { n: { maximum: 1000 } } } }, []],
    ["codex", { a: { description: "Up to 1,000.", input: { n: { maximum: 100 } } } }, ["host-loss"]],
    ["openai", { "a.b": { input: { list: "array" } } }, ["host-tool-name", "host-input-schema"]],
    ["claude-code", { a: { inputSchema: root } }, ["host-loss"]],
    ["claude-desktop", { a: { inputSchema: root } }, ["host-input-schema"]],
  ])("%s with %j", (host, written, rules) => {
    const tools = mapValues(written, (tool, name) => ({ description: name, returns: "{{@root}}", ...tool }));
    const { diagnostics } = lintManifest(folder({ "manifest.yaml": { name: "tt", tools } }), {
      hosts: [host],
    });
    expect(diagnostics.map(({ rule }) => rule).sort()).toEqual(rules.sort());
  });

  it("reports an inherited question once, and one that nothing inherits never", () => {
    const count = (tool) => {
      const tools = mapValues({ a: 0, b: 0 }, (_, name) => ({ description: name, returns: "a", ...tool }));
      const path = folder({ "manifest.yaml": { name: "t", defaults: { confirm: true }, tools } });
      return lintManifest(path, { hosts: ["gemini"] }).diagnostics.length;
    };
    expect([count({}), count({ confirm: false })]).toEqual([1, 0]);
  });

  it("warns of an x-mcp-header exactly when the SDK's client drops its tool", async () => {
    const marked = (name, type = "string") => ({ type, "x-mcp-header": name });
    const schemas = [
      ...["Region", "Bad Name", "a:b", "é", "", 7].map((name) => ({ properties: { a: marked(name) } })),
      ...["integer", "boolean", "number", "object", ["string", "null"]].map((type) => ({
        properties: { a: marked("A", type) },
      })),
      { properties: { a: marked("A"), b: marked("B") } },
      { properties: { a: marked("A"), b: { type: "object", properties: { c: marked("a") } } } },
      { properties: { a: { type: "object", properties: { items: marked("A") } } } },
      { properties: { a: { type: "array", items: marked("A") } } },
      { properties: { a: { anyOf: [marked("A")] } } },
      { properties: { a: { $ref: "#/$defs/a" } }, $defs: { a: marked("A") } },
      { properties: {}, "x-mcp-header": "A" },
    ];
    const lines = schemas.map((schema, index) => {
      const tool = { inputSchema: { type: "object", ...schema }, returns: "{{@root}}" };
      return `  line${index + 3}: ${JSON.stringify(tool)}\n`;
    });
    const path = folder({ "manifest.yaml": `name: t\ntools:\n${lines.join("")}` });
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const { tools } = await (await connectHttp("2026-07-28", (await spawnHttp(path)).url)).listTools();
    const dropped = schemas
      .map((_, index) => index + 3)
      .filter((line) => !tools.some(({ name }) => name === `line${line}`));
    const warnings = lintManifest(path, { hosts: ["mcp"] }).diagnostics.filter(
      ({ rule }) => rule === "host-input-schema",
    );
    expect(warnings.map(({ line }) => line)).toEqual(dropped);
    expect(tools).toHaveLength(5);
  });

  it("a client on SDK v1 lists every output schema that lint lets pass", async () => {
    const client = await connect("v1", join(FIXTURES, "host-output-schema", "good.yaml"));
    const { tools } = await client.listTools();
    expect(tools.map(({ outputSchema }) => outputSchema.type)).toEqual(Array(4).fill("object"));
  });
});

describe("beside errors", () => {
  const rulesOf = (text, files) =>
    lintManifest(folder({ "manifest.yaml": `name: t\n${text}`, ...files })).diagnostics.map(
      ({ line, rule }) => `${line} ${rule}`,
    );

  it("does not echo an error as a warning, and still warns about other operations", () => {
    const text = `env: { KEY: }
tools:
  a: { description: A, input: { from: string }, returns: "{{form}} {{@env.KYE}}" }
  b:
    descriptoin: B
    input: { n: { type: intger, default: 1 } }
    returns: "{{n}}"
  c: { returns: c }
`;
    expect(rulesOf(text)).toEqual([
      "4 unknown-placeholder",
      "4 unknown-placeholder",
      "6 unknown-key",
      "7 invalid-schema",
      "9 missing-description",
    ]);
  });

  it("does not echo an error in an anchor", () => {
    const text = `x-id: &id { type: string, pattern: "(", default: a }\ntools:\n  a: { description: A, input: { id: *id }, returns: "{{id}}" }\n`;
    expect(rulesOf(text)).toEqual(["2 invalid-schema"]);
  });

  it("cannot silence an error, or a warning two lines down", () => {
    const text = `tools:\n  # mcpgen-ignore missing-description\n  a: { returns: a }\n  b: { returns: b }\n  # mcpgen-ignore unknown-helper\n  c: { returns: "{{x 1}}" }\n`;
    expect(rulesOf(text)).toEqual(["5 missing-description", "6 invalid-ignore", "7 unknown-helper"]);
  });

  it("survives every manifest that validate refuses", () => {
    const bad = join(ROOT, "packages/core/test/bad");
    for (const name of readdirSync(bad).filter((file) => file.endsWith(".yaml")))
      expect(lintManifest(join(bad, name)).diagnostics.map(({ severity }) => severity)).toContain("error");
  });

  it("reports and silences in an included file", () => {
    const more =
      "tools:\r\n  a: { returns: a }\r\n  # mcpgen-ignore missing-description\r\n  b: { returns: b }\r\n";
    expect(rulesOf("include: more.yaml\n", { "more.yaml": more })).toEqual(["2 missing-description"]);
  });
});

describe("a secret variable as the user of Basic credentials", () => {
  const lintBasic = (name, password) => {
    const basic = { user: `{{@env.${name}}}`, password };
    const env = { [name]: { secret: true }, ...(password && { PASSWORD: { secret: true } }) };
    const sources = { api: { type: "http", url: "https://example.com", auth: { basic } } };
    const tools = { a: { description: "A", http: "/a" } };
    return lintManifest(folder({ "manifest.yaml": { name: "t", env, sources, tools } })).diagnostics;
  };

  it("is reported when it is a name beside a password", () => {
    expect(lintBasic("API_USER", "{{@env.PASSWORD}}")).toMatchObject([{ rule: "secret-in-result" }]);
  });

  it("is fine when it is the key", () => {
    expect([lintBasic("API_USER"), lintBasic("API_KEY", "{{@env.PASSWORD}}")]).toEqual([[], []]);
  });
});
