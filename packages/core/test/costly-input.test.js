// Input that would stall or end the process if it were taken as it comes. bench/limits.js times it.
import { folder, mcpgen } from "@mcpgen/testing";
import { describe, expect, it } from "vitest";
import { readableText } from "../src/actions/readable.js";
import { check } from "../src/index.js";
import { canBacktrack } from "../src/json-schema/patterns.js";
import { SchemaValidator } from "../src/json-schema/validator.js";
import { compileGlob } from "../src/support/glob.js";
import { serve } from "./serve.js";

const count = (length) => Array.from({ length }, (_, n) => n);
const taking = (v) => serve({ tools: { t: { input: { v }, returns: "{{length v}}" } } });
const problemsOf = (tool) => check(folder({ "manifest.yaml": { name: "x", tools: { t: tool } } }));

describe("arguments", () => {
  it.each([
    [`http://${"a".repeat(60)}.example/x`, true],
    ["http://localhost:3000", true],
    [`http://${"a".repeat(60)} `, false],
    ["example.com", false],
  ])("judges %s as a url", (text, valid) =>
    expect(new SchemaValidator({ format: "url" }).accepts(text)).toBe(valid),
  );

  it.each([3, 100, 101, 30_000])(
    "finds an item twice among %i, and only where that is forbidden",
    async (length) => {
      const list = { anyOf: [{ type: "array", uniqueItems: true }, { type: "null" }] };
      const validator = new SchemaValidator({ properties: { list } });
      const items = count(length - 1).map((n) => ({ n, m: 0 }));
      const repeating = [...items, { m: 0, n: length - 2 }];
      expect(validator.accepts({ list: [...items, "0"], other: repeating })).toBe(true);
      expect(validator.accepts({ list: repeating })).toBe(false);
      expect(validator.violations({ list: repeating })[0]).toMatchObject({
        path: ["list"],
        keyword: "uniqueItems",
      });
    },
  );

  it.each([
    ["^[A-Za-z]{3}$", false],
    ["^\\d{4}-\\d{2}$", false],
    ["^[(|*+]+\\.md$", false],
    ["^\\p{L}{1,40}$", false],
    ["^(a+)+$", true],
    ["^\\S+@\\S+$", true],
    ["[a-z]+$", true],
    ["^a|b+$", true],
    ["^a{1,}a{1,}$", true],
    ["^\\\\(a+)+$", true],
  ])("knows whether %s can backtrack", (pattern, can) => expect(canBacktrack(pattern)).toBe(can));

  it.each([
    [{ pattern: "^(a+)+$" }, "aaa", `${"a".repeat(60)}!`],
    [{ patternProperties: { "^(a+)+$": {} } }, { aaa: 1 }, { [`${"a".repeat(60)}!`]: 1 }],
  ])("gives up on text that %j would match for ever, and serves on", async (schema, fine, endless) => {
    const { error, text } = await taking(schema);
    expect(await error("t", { v: endless })).toContain("took too long to match against ^(a+)+$.");
    expect(await text("t", { v: fine })).toBe(String(Object.keys(fine).length));
  });

  it("refuses a schema with a reference that it would not follow", async () => {
    const problems = await problemsOf({ input: { v: { $dynamicRef: "#node" } }, returns: "{{v}}" });
    expect(problems).toMatchObject([
      { rule: "invalid-schema", message: expect.stringContaining('Use "$ref"') },
    ]);
  });

  it("ignores a format that is named like a member of Object.prototype", () =>
    expect(new SchemaValidator({ format: "__proto__" }).accepts("a")).toBe(true));

  it("names the first of very many wrong items", async () => {
    const { error } = await taking({ type: "array", items: { type: "string" } });
    expect(await error("t", { v: count(200_000) })).toContain('"v[0]" must be a string');
  });

  it("refuses deep nesting, also inside JSON text", async () => {
    const { error } = await taking({ type: "array", maxItems: 0 });
    const deep = `${"[".repeat(20_000)}${"]".repeat(20_000)}`;
    expect(await error("t", { v: deep })).toContain('"v" must be an array');
    expect(await error("t", { v: JSON.parse(deep) })).toContain("deeper than 200 levels");
  });

  it("refuses a key that is not valid Unicode", async () =>
    expect(await (await taking({})).error("t", { v: 1, "\ud800": 1 })).toContain("half of a surrogate pair"));
});

describe("a manifest", () => {
  it.each([
    [`${"{{#if 1}}".repeat(101)}${"{{/if}}".repeat(101)}`, "deeper than 100"],
    [`{{not ${"(not ".repeat(101)}1${")".repeat(101)} }}`, "deeper than 100"],
    [`{{#if 1}}${"{{else if 1}}".repeat(100)}{{/if}}`, "deeper than 100"],
    ["{{@now}}".repeat(10_001), "over 10,000 placeholders"],
  ])("is refused for an oversized template (%#)", async (returns, message) =>
    expect(await problemsOf({ returns })).toMatchObject([{ message: expect.stringContaining(message) }]),
  );

  it("may hold any number of blocks in a row, and of brackets in its text", async () =>
    expect(await problemsOf({ returns: "({{#if (not 1)}}({{else if 1}}({{^}}({{/if}}".repeat(200) })).toEqual(
      [],
    ));

  it("is refused for a $ref that never ends, but not for a recursive shape", async () => {
    const withSchema = (more) => problemsOf({ inputSchema: { type: "object", ...more }, returns: "x" });
    expect(await withSchema({ allOf: [{ $ref: "#" }] })).toMatchObject([
      { message: expect.stringContaining("leads back to itself") },
    ]);
    expect(await withSchema({ properties: { child: { $ref: "#" } } })).toEqual([]);
  });

  it("is refused when it would not fit in the heap", async () => {
    const root = folder({ "manifest.yaml": `name: x\nx-a: [${"1,".repeat(2_000_000)}]` });
    const { stdout, stderr } = await mcpgen(["validate", root], {
      env: { NODE_OPTIONS: "--max-old-space-size=128" },
    });
    expect(stdout + stderr).toContain("too large for the memory");
  });
});

describe("a readable page", () => {
  it("has a line for each row of a table, whatever its spans", () =>
    expect(
      readableText("<p>x<table><tr><th>A<th>B</tr>\n<tr><td colspan=99999999>1</td> <td>2</td> </table>y"),
    ).toBe("x\n\nA | B\n1 | 2\n\ny"));

  it("says where it stops", () =>
    expect(readableText(`${"<i></i>".repeat(49_999)}<p>kept<p>lost`)).toBe(
      "kept\n\n[Stopped after 50,000 elements; the page has more.]",
    ));
});

it("reads a run of wildcards in a glob as one", () => {
  const { matches } = compileGlob("**/**/a***/**/**");
  expect(["a", "x/ab/y", "x/b"].map(matches)).toEqual([true, true, false]);
});
