import { expect, it } from "vitest";
import { serve } from "./serve.js";

const echo = (input) => serve({ tools: { t: { input, returns: "{{this}}" } } });

it("publishes input as a closed object schema, and inputSchema as written", async () => {
  const inputSchema = {
    $defs: { n: { type: "integer" } },
    type: "object",
    properties: { a: { $ref: "#/$defs/n" } },
    "x-own": 1,
  };
  const input = {
    a: "string",
    b: { type: "number", default: 1 },
    c: { type: "string", optional: true, complete: ["x"] },
  };
  const { client, json } = await serve({
    tools: { short: { input, returns: "x" }, whole: { inputSchema, returns: "{{this}}" } },
  });
  const [short, whole] = (await client.listTools()).tools;
  expect(short.inputSchema).toEqual({
    type: "object",
    properties: {
      a: { type: "string" },
      b: { type: "number", default: 1 },
      c: { type: "string", examples: ["x"] },
    },
    required: ["a"],
    additionalProperties: false,
  });
  expect(whole.inputSchema).toEqual(inputSchema);
  expect(await json("whole", { a: "5", extra: 1 })).toEqual({ a: 5, extra: 1 });
});

it.each([
  ["integer", "5", 5],
  ["number", "-1.5e2", -150],
  ["boolean", "true", true],
  [{ type: "array", items: { type: "integer" } }, '["1", 2]', [1, 2]],
  [
    { type: "object", properties: { n: { type: "number" }, s: { type: "string" } } },
    { n: "1", s: "007" },
    { n: 1, s: "007" },
  ],
  [{ type: "object", properties: { n: { type: "number" } } }, '{"n": null}', {}],
  [{ enum: [1, 2] }, "2", 2],
  [{ anyOf: [{ type: "integer" }, { type: "null" }] }, "3", 3],
  [{ type: "integer", optional: true }, null, undefined],
  [{ type: "integer", default: 4 }, "", 4],
  [{ type: "string", minLength: 1, optional: true }, "", undefined],
  [{ type: "integer", minimum: 1 }, "9007199254740993", "9007199254740993"],
  ["string", "007", "007"],
  [{ type: "string", optional: true }, "", ""],
  [{ type: ["string", "number"] }, "5", "5"],
  [{ type: ["integer", "null"], default: 1 }, null, null],
])("reads %j given %j as %j", async (schema, sent, expected) => {
  const { json } = await echo({ a: schema });
  expect((await json("t", { a: sent })).a).toEqual(expected);
});

it.each([
  ["string", 5, '"a" must be a string, but is 5.'],
  ["integer", "1.5", '"a" must be an integer, but is "1.5".'],
  ["integer", "", '"a" must be an integer, but is "".'],
  ["number", "1e999", '"a" must be a number, but is "1e999".'],
  ["string", null, '"a" must be a string, but is null.'],
  [{ type: "integer", maximum: 7 }, "9", '"a" must be at most 7, but is 9.'],
  [
    { enum: ["metric", "imperial"] },
    "metrik",
    '"a" must be "metric" or "imperial", but is "metrik". Did you mean "metric"?',
  ],
  [
    { type: "string", format: "date" },
    "13.4.",
    '"a" must be a valid date, such as 2026-04-13, but is "13.4.".',
  ],
  [{ type: "array", items: { type: "object", required: ["id"] } }, [{}], '"a[0].id" is required.'],
  [
    { anyOf: [{ type: "integer" }, { type: "boolean" }] },
    "x",
    '"a" fits none of its allowed forms. Fix one form: "a" must be an integer, but is "x". "a" must be true or false, but is "x".',
  ],
])("refuses %j given %j", async (schema, sent, message) => {
  const { error } = await echo({ a: schema });
  expect(await error("t", { a: sent })).toBe(`Invalid arguments for tool "t":\n- ${message}`);
});

it("names every problem at once, with the nearest known argument", async () => {
  const { error } = await echo({ from: "string", amount: "number" });
  expect((await error("t", { form: "x", amount: "many" })).split("\n").slice(1)).toEqual([
    '- "from" is required, and must be a string.',
    '- "amount" must be a number, but is "many".',
    '- "form" is unknown. Did you mean "from"?',
  ]);
});

it("treats missing arguments as none, and names from Object.prototype as ordinary", async () => {
  const { json, error } = await echo({ constructor: { type: "string", optional: true } });
  expect(await json("t")).toEqual({});
  expect(await error("t", { toString: 1 })).toContain('"toString" is unknown');
});

it("takes undefined from a client in the same process as JSON would", async () => {
  const { json } = await echo({ a: { type: "string", optional: true }, b: "array" });
  expect(await json("t", { a: undefined, b: [undefined, { c: undefined }] })).toEqual({ b: [null, {}] });
});
