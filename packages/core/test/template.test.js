import { SEEDED } from "@mcpgen/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseTemplate } from "../src/template/parse.js";
import { renderValue } from "../src/template/render.js";
import { ANY, serve } from "./serve.js";

const render = (text, input = {}) => renderValue(parseTemplate(text), { input, data: () => undefined });

describe("types", () => {
  it.each([
    ["{{a}}", { a: 5 }, 5],
    ["{{a}}", { a: [1] }, [1]],
    ["{{a}}", {}, undefined],
    [" {{a}}", { a: 5 }, " 5"],
    ["x{{a}}{{b}}{{c}}", { a: { k: "<&>" }, b: null }, 'x{"k":"<&>"}'],
    ["{{a}}|{{b}}|{{c}}", { a: 0, b: false, c: "" }, "0|false|"],
    ["{{#if a}}{{b}}{{/if}}", { a: true, b: 7 }, 7],
    ["{{#if a}}{{b}}{{/if}}", { a: [], b: 7 }, undefined],
    ["{{#unless a}}{{b}}{{else}}{{a}}{{/unless}}", { a: 2, b: 7 }, 2],
    ["{{#if a}}x{{else if b}}{{b}}{{/if}}", { a: 0, b: 7 }, 7],
    ["{{#if (present a)}}yes{{/if}}", { a: 0 }, "yes"],
    ["\\{{a}} {{a}}", { a: 1 }, "{{a}} 1"],
    ["{{json}} {{length}}", { json: 1, length: 2 }, "1 2"],
    ["{{a.length}} {{a.[1]}}", { a: ["x", "y"] }, "2 y"],
    ["x{{a.constructor}}{{a.__proto__}}{{lookup a 'toString'}}", { a: {} }, "x"],
    [
      "{{#each a}}{{@index}}{{this}}{{../b}}{{#unless @last}},{{/unless}}{{/each}}",
      { a: ["x", "y"], b: "!" },
      "0x!,1y!",
    ],
    ["{{#each a as |v k|}}{{k}}={{v}}{{@root.b}}{{/each}}", { a: { p: 1 }, b: ";" }, "p=1;"],
    [
      "{{#each a}}{{#each this}}{{#with this}}{{@../index}}{{/with}}{{/each}}{{/each}}",
      { a: [[1, 2], [3]] },
      "001",
    ],
    ["{{#each a}}x{{else}}{{a}}{{/each}}", { a: "one" }, "one"],
    ["{{#each a}}x{{else}}none{{/each}}", { a: [] }, "none"],
    ["{{#with a}}{{#if k}}{{k}}{{../b}}{{/if}}{{/with}}", { a: { k: 1 }, b: 2 }, "12"],
    ["a\n{{#if a}}\nb\n{{/if}}\nc {{~a}}", { a: 1 }, "a\nb\nc1"],
  ])("%j with %j", (text, input, expected) => expect(render(text, input)).toEqual(expected));
});

describe("helpers", () => {
  it.each([
    ["default a 3", {}, 3],
    ["default a 3", { a: 0 }, 0],
    ["json a", { a: "x" }, '"x"'],
    ["join a '|'", { a: [1, "b"] }, "1|b"],
    ["upper a", { a: "é" }, "É"],
    ["upper a", {}, undefined],
    ["lower (trim a)", { a: " AB " }, "ab"],
    ["truncate a 2", { a: "a😀b" }, "a😀…"],
    ["truncate a 2", { a: "😀😀" }, "😀😀"],
    ["truncate a 0", { a: "x" }, "…"],
    ["length a", { a: "a😀" }, 2],
    ["eq a b", { a: [1], b: [1] }, true],
    ["ne a '1'", { a: 1 }, true],
    ["lt a b", { a: "9", b: "10" }, true],
    ["gt a b", { a: "2026-02-01", b: "2026-01-31" }, true],
    ["lt a b", { a: "～", b: "😀" }, true],
    ["lookup a 0", { a: "😀" }, "😀"],
    ["and a (or b (not b))", { a: 1, b: 0 }, true],
    ["add 1 2 3", {}, 6],
    ["subtract a 1", { a: "2.5" }, 1.5],
    ["divide (multiply 3 4) 8", {}, 1.5],
    ["add 0.1 0.2", {}, 0.3],
    ["subtract 100.1 100", {}, 0.1],
    ["multiply 19.99 100", {}, 1999],
    ["divide 0.3 0.1", {}, 3],
    ["divide 1 3", {}, 1 / 3],
    ["add a a", { a: 1e-320 }, 2e-320],
    ["round 1.005 2", {}, 1.01],
    ["round -2.5", {}, -3],
    ["round a 2", { a: 1e-9 }, 0],
    ["fixed a 2", { a: 10.5 }, "10.50"],
    ["fixed a 2", { a: "1.005" }, "1.01"],
    ["fixed a 2", { a: -0.001 }, "0.00"],
    ["fixed a 0", { a: 2.5 }, "3"],
    ["fixed a 2", {}, undefined],
    ["base64 a", { a: "é" }, "w6k="],
  ])("{{%s}} with %j", (text, input, expected) => expect(render(`{{${text}}}`, input)).toEqual(expected));

  it("computes with amounts of money as with their whole cents", () => {
    const cents = fc.integer({ min: 1, max: 9_999_999 });
    const agrees = (a, b) => {
      const of = (helper) => render(`{{${helper} a b}}`, { a: a / 100, b: b / 100 });
      expect(["add", "subtract", "multiply", "divide"].map(of)).toEqual([
        (a + b) / 100,
        (a - b) / 100,
        (a * b) / 10_000,
        a / b,
      ]);
    };
    fc.assert(fc.property(cents, cents, agrees), SEEDED);
  });

  it.each([
    ["add a 1", { a: "x" }, '"add" needs a number but got "x"'],
    ["add a 1", {}, '"add" needs a number but got nothing'],
    ["add a 1", { a: "9007199254740993" }, "needs a number"],
    ["fixed a 2", { a: "12345678901234567.89" }, "needs a number below 2^53"],
    ["add a 2", { a: 9007199254740991 }, "too large to be exact"],
    ["divide 1 a", { a: 0 }, "Cannot divide by zero"],
  ])("{{%s}} fails with %j", (text, input, message) =>
    expect(() => render(`{{${text}}}`, input)).toThrow(message),
  );
});

it("never renders a value twice", async () => {
  const { text } = await serve({
    env: { KEY: { default: "hidden" } },
    tools: { t: { input: { a: "string" }, steps: [{ returns: "{{a}}" }], returns: "{{@result}}!" } },
  });
  expect(await text("t", { a: "{{@env.KEY}}" })).toBe("{{@env.KEY}}!");
});

it("leaves absent values out of a structure and keeps null", async () => {
  const { json } = await serve({
    tools: { t: { input: { a: ANY, b: ANY }, returns: { a: "{{a}}", b: "{{b}}", list: ["{{a}}", 1] } } },
  });
  expect(await json("t", { b: null })).toEqual({ b: null, list: [1] });
});

it("gives each call one @now and one @uuid, and fails on @caller without one", async () => {
  const { json, error } = await serve({
    tools: { t: { returns: ["{{@uuid}}", "{{@uuid}}", "{{@now}}"] }, who: { returns: "{{@caller.id}}" } },
  });
  const [[first, again, now], [second]] = [await json("t"), await json("t")];
  expect(again).toBe(first);
  expect(second).not.toBe(first);
  expect(new Date(now).toISOString()).toBe(now);
  expect(await error("who")).toMatch(/needs an authenticated caller.* --caller ID/);
});

it("compares integers beyond 2^53 exactly", () =>
  expect(render("{{lt a b}}", { a: "9007199254740992", b: "9007199254740993" })).toBe(true));

it.each([
  ["[?cap == null].id", [3]],
  ["[?cap != null].id", [1, 2]],
  ['[?used > cap].{"cap": cap}', [{ cap: 1 }]],
  ['[?contains([used], cap)].{id: id, "cap": cap}', [{ id: 2, cap: 5 }]],
  ['[?"in use" > "at most"].id', [1]],
])("selects %s", async (select, expected) => {
  const rows = [
    { id: 1, used: 2, cap: 1, "in use": 2, "at most": 1 },
    { id: 2, used: 5, cap: 5 },
    { id: 3, used: 0 },
  ];
  const { json } = await serve({ tools: { t: { steps: [{ returns: rows }], select } } });
  expect(await json("t")).toEqual(expected);
});

it("fails a select that can find nothing in text, and lets functions read it", async () => {
  const on = (select, text = "id,name\n1,fern") => ({ steps: [{ returns: text }], select });
  const tools = { key: on("[].name"), split: on("split(@, ',')[9]"), blank: on("name", "") };
  const { error, text } = await serve({ tools });
  expect(await error("key")).toContain('The result is text, so "select" finds nothing in it.');
  expect([await text("split"), await text("blank")]).toEqual(["null", "null"]);
});
