import { SEEDED } from "@mcpgen/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { choicesOf, inputOf, textsOf } from "../page/form/values.js";
import { formatJson } from "../page/format.js";

test("lays JSON out as JSON.stringify does", () => {
  fc.assert(
    fc.property(fc.jsonValue(), (value) => {
      expect(formatJson(JSON.stringify(value))).toBe(JSON.stringify(value, null, 2));
    }),
    SEEDED,
  );
});

test("a form's texts come back from JSON as they were typed", () => {
  const types = { code: "string", id: "integer", tags: "array", odd: "number", unset: "string" };
  const schema = {
    properties: Object.fromEntries(Object.entries(types).map(([name, type]) => [name, { type }])),
  };
  const texts = {
    code: '007\n  "x": 1,\u2028',
    id: "9007199254740993",
    tags: '[\n  {\n    "a": 1\n  }\n]',
    odd: "many",
  };
  const json = inputOf(schema, texts);
  expect(json).toContain('"id": 9007199254740993');
  expect(JSON.parse(json)).toMatchObject({ code: texts.code, tags: [{ a: 1 }], odd: "many" });
  expect(textsOf(schema, json)).toEqual(texts);
  expect(() => textsOf(schema, '{"other": 1}')).toThrow('no field "other"');
  expect(() => textsOf(schema, "{")).toThrow("not a JSON object");
});

test("a value that may be null keeps its type and its choices", () => {
  const orNull = (schema) => ({ anyOf: [schema, { type: "null" }] });
  expect(inputOf({ properties: { code: orNull({ type: "string" }) } }, { code: "12" })).toContain('"12"');
  expect(choicesOf(orNull({ type: "string", enum: ["a", "b"] }))).toEqual(["a", "b"]);
  expect(choicesOf({ oneOf: [{ const: 1 }, { const: 2 }] })).toEqual([1, 2]);
  expect(choicesOf({ anyOf: [{ enum: ["a"] }, { type: "string" }] })).toBeUndefined();
});
