import { folder, SEEDED } from "@mcpgen/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { check } from "../src/index.js";
import { ANY, serve } from "./serve.js";

const NODE = process.execPath;
const files = { "echo.cjs": "console.log(JSON.stringify(process.argv.slice(2)))" };

/** Serves one tool, `t`, that returns its arguments. */
const echo = (args, input = { a: ANY, b: ANY }) =>
  serve({ tools: { t: { input, command: { run: [NODE, "echo.cjs", ...args], as: "json" } } } }, { files });

describe("an element that is one each block", () => {
  it("gives one argument for each item, whatever it holds", async () => {
    const { json } = await echo(["{{#each a}}--x={{this}}{{/each}}", "end"]);
    const item = fc.array(fc.constantFrom(" ", "-", "\n", ",", "{{b}}", "é")).map((parts) => parts.join(""));
    const property = fc.asyncProperty(fc.array(item), async (a) => {
      expect(await json("t", { a })).toEqual([...a.map((text) => `--x=${text}`), "end"]);
    });
    await fc.assert(property, { ...SEEDED, numRuns: 8 });
  });

  it.each([
    ["{{#each a}}-D{{@key}}={{this}}{{/each}}", { a: { p: 1, q: null, r: "" } }, ["-Dp=1", "-Dr="]],
    ["{{#each a as |x|}}{{../b}}/{{x}}{{/each}}", { a: ["p", "q"], b: "d" }, ["d/p", "d/q"]],
    ["{{#each a}}{{#if on}}{{id}}{{/if}}{{/each}}", { a: [{ id: 1 }, { id: 2, on: true }] }, ["2"]],
    [
      "{{#each a}}{{#each this}}-n{{this}}{{/each}}{{/each}}",
      { a: [[1, 2], [], [3]] },
      ["-n1", "-n2", "-n3"],
    ],
    ["{{#if b}}{{#each a}}{{this}}{{/each}}{{/if}}", { a: ["p", "q"], b: true }, ["p", "q"]],
    ["{{#each a}}{{this}}{{else}}--all{{/each}}", { a: [] }, ["--all"]],
    ["{{#each a}}{{this}}{{/each}}", {}, []],
    ["{{#with a}}--id={{id}}{{/with}}", {}, []],
    [["--in", "{{#each a}}{{this}}{{/each}}"], { a: [] }, []],
    ["--x={{#each a}}{{this}};{{/each}}", { a: ["p", "q"] }, ["--x=p;q;"]],
  ])("%j with %j", async (element, args, expected) => {
    expect(await (await echo([element])).json("t", args)).toEqual(expected);
  });

  it.each([
    ["{{#each a}}{{this}}{{/each}}", ["ok", "-x"], "as an option"],
    ["{{#each a}}{{this}}{{/each}}", ["--", "-x"], "as an option"],
    ["{{#each a}}--{{this}}{{/each}}", ["exec"], "as an option"],
    ["{{#each a}}{{@key}}={{this}}{{/each}}", { ok: 1, "--exec": 1 }, "as an option"],
    ["{{#each a}}-e{{this}}{{/each}}", ["ok", ""], "would take the next argument"],
  ])("%s refuses %j", async (element, a, message) => {
    expect(await (await echo([element])).error("t", { a })).toContain(message);
  });

  it("lets the items of an enum name options", async () => {
    const input = { a: { type: "array", items: { enum: ["all", "long"] } }, b: ANY };
    const { json, error } = await echo(
      ["{{#each a}}--{{this}}{{/each}}", "{{#each b}}--{{a}}{{/each}}"],
      input,
    );
    expect(await json("t", { a: ["all", "long"] })).toEqual(["--all", "--long"]);
    expect(await error("t", { a: [], b: [{ a: "all" }] })).toContain("as an option");
  });
});

describe("code", () => {
  it.each([
    [["{{#each a}}{{this}}{{/each}}"], ["caller-chooses-program"]],
    [["env", "{{#each a}}{{@key}}={{this}}{{/each}}", "git"], ["caller-chooses-program"]],
    [["env", "{{#if a}}A={{a}}{{else}}{{a}}{{/if}}", "git"], ["caller-chooses-program"]],
    [["sh", "-c", "{{#each a}}{{this}}{{/each}}"], ["caller-writes-script"]],
    [["sed", "-e", "p", "{{#each a}}--expression={{this}}{{/each}}"], ["caller-writes-script"]],
    [["node", "-e", "1", "{{#if a}}--eval={{a}}{{/if}}"], ["caller-writes-script"]],
    [["bash", "{{#if a}}-x{{/if}}", "{{a}}"], ["caller-writes-script"]],
    [["env", "{{#each a}}A{{@index}}={{this}}{{/each}}", "git"], ["caller-chooses-program"]],
    [["env", "{{#if a}}A={{a}}{{/if}}", "git"], []],
    [["node", "tool.js", "{{#each a}}--tag={{this}}{{/each}}"], []],
  ])("at load, %j gives %j", async (command, rules) => {
    const manifest = { name: "test", tools: { t: { input: { a: ANY }, command } } };
    expect((await check(folder({ "manifest.yaml": manifest }))).map(({ rule }) => rule)).toEqual(rules);
  });

  it.each([
    [[NODE, "--title", "{{#each a}}{{this}}{{/each}}", "echo.cjs"], { a: ["x", "y"] }, "the script of node"],
    [[NODE, "--title", "{{a}}", "echo.cjs"], { a: ["x", "y"] }, "the script of node"],
    [[NODE, "--title", "{{a}}", "echo.cjs", "{{b}}"], { b: "y" }, "the script of node"],
    [["env", "-u", "{{a}}", "true"], { a: ["x", "y"] }, "the program"],
  ])("in a call, %j refuses %j", async (command, args, place) => {
    const { error } = await serve({ tools: { t: { input: { a: ANY, b: ANY }, command } } }, { files });
    expect(await error("t", args)).toContain(`would become ${place}`);
  });
});

describe("a refused dash leads to the fix", () => {
  it.each([
    [["-e", "{{a}}"], 'as in "-e{{a}}", or put "--" before an operand'],
    [["--regexp", "{{a}}"], 'as in "--regexp={{a}}"'],
    [["{{a}}"], 'as in "--name={{a}}"'],
    [["--{{a}}"], `the input's "enum"`],
  ])("in %j", async (args, fix) => {
    expect(await (await echo(args)).error("t", { a: "-v" })).toContain(fix);
  });

  it("in options that a step built", async () => {
    const steps = [
      { id: "f", each: ["p"], returns: "--x={{@item}}" },
      { command: [NODE, "echo.cjs", "{{@steps.f}}"] },
    ];
    const { error } = await serve({ tools: { t: { steps } } }, { files });
    expect(await error("t")).toContain("{{#each list}}--name={{this}}{{/each}}");
  });
});
