import { SEEDED } from "@mcpgen/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { evaluate, zodSource } from "../src/generate/zod.ts";
import { jsonSchemaOf } from "../src/runtime/json-schema.ts";
import { Names } from "../src/source/names.ts";
import { declareType } from "../src/source/type.ts";
import { finish, sourceOf } from "../src/source/value.ts";

const awkwardText = fc.string({ unit: fc.constantFrom(..."a \n\r\t`$\\{}'\"/*\u2028\ud800") });

test("any data is written as source that gives it back", () => {
  const key = fc.oneof(awkwardText, fc.constant("__proto__"));
  const data = fc.dictionary(key, fc.oneof(awkwardText, fc.array(awkwardText), fc.jsonValue()));
  fc.assert(
    fc.property(data, (value) => {
      const read = new Function(`return ${finish(sourceOf(value))}`)();
      expect(JSON.stringify(read)).toBe(JSON.stringify(value));
    }),
    SEEDED,
  );
});

test("names stay apart, and clear of reserved words and devices", () => {
  const names = Names.identifiers();
  expect(["delete", "get", "get", "get"].map((name) => names.claim(name, "Tool"))).toEqual([
    "deleteTool",
    "get",
    "getTool",
    "getTool2",
  ]);
  expect(Names.files().claim("con")).toBe("con2");
});

describe("zod", () => {
  test.each([
    [{ type: "string", pattern: "^a+$", minLength: 1 }, "z.string().regex(/^a+$/).min(1)"],
    [{ type: "integer", minimum: 1 }, "z.number().int().gte(1)"],
    [{ type: "string", enum: ["a", "b"], description: "Which" }, 'z.enum(["a", "b"]).describe("Which")'],
    [{ type: "string", format: "date" }, 'z.string().meta({ format: "date" })'],
    [{ anyOf: [{ type: "string" }, { type: "integer" }] }, "z.union([z.string(), z.number().int()])"],
    [{ type: ["string", "null"] }, "z.string().nullable()"],
    [{ type: "object", properties: { any: true } }, undefined],
    [{ type: "object" }, "z.record(z.string(), z.unknown())"],
    [
      { type: "array", items: { type: "boolean" }, uniqueItems: true },
      "z.array(z.boolean()).meta({ uniqueItems: true })",
    ],
  ])("%j reads as a person would write it", (schema, source) => {
    expect(zodSource(schema)).toBe(source);
  });

  test("only an argument's own default is one to zod, since no other is filled in", () => {
    const inner = { type: "object", properties: { n: { type: "integer", default: 3 } } };
    expect(zodSource(inner)).toContain("n: z.number().int().default(3),");
    expect(zodSource({ type: "object", properties: { inner } })).toContain(
      "n: z.number().int().meta({ default: 3 }).optional(),",
    );
    const nested = evaluate("z.object({ a: z.object({ b: z.number().default(1) }) })");
    expect(() => jsonSchemaOf(nested)).toThrow("not the one at properties.a.properties.b");
    expect(jsonSchemaOf(nested, "output").properties.a.properties.b.default).toBe(1);
  });

  test("whatever the keywords, the source publishes the schema that it came from", () => {
    const bound = fc.constantFrom(0, 1, 2.5, Number.MAX_SAFE_INTEGER, 1e19);
    const some = (keywords) => fc.record(keywords, { requiredKeys: [], noNullPrototype: true });
    const { schema } = fc.letrec((tie) => {
      const inner = fc.oneof({ maxDepth: 2 }, fc.constant({ type: "string" }), tie("schema"));
      const groups = [
        some({ pattern: fc.constantFrom("^a/b$", "\\p{L}", "", "\n", "$&"), format: fc.constant("email") }),
        some({
          minimum: bound,
          exclusiveMinimum: bound,
          maximum: bound,
          multipleOf: fc.constantFrom(1, 0.1),
        }),
        some({
          enum: fc.constantFrom(["a"], ["a", "b"], [1, null]),
          const: fc.constantFrom("a", 1, null, {}),
        }),
        some({ items: inner, prefixItems: fc.tuple(inner), minItems: fc.nat(2), contains: inner }),
        some({
          properties: some({ a: inner, "b c": inner }),
          required: fc.shuffledSubarray(["a", "b c", "d"]),
          additionalProperties: fc.oneof(fc.boolean(), inner),
        }),
        some({ anyOf: fc.tuple(inner, inner), oneOf: fc.tuple(inner), not: inner, $ref: fc.constant("#") }),
      ];
      const types = [
        "string",
        "integer",
        "number",
        "array",
        "object",
        ["string", "null"],
        ["object", "integer"],
      ];
      const common = some({
        type: fc.constantFrom(...types),
        description: awkwardText,
        default: fc.constantFrom(null, "", []),
      });
      return {
        schema: fc.tuple(common, fc.oneof(...groups)).map(([first, second]) => ({ ...first, ...second })),
      };
    });
    fc.assert(
      fc.property(schema, (property) => {
        const whole = { type: "object", properties: { property }, $defs: { spare: { type: "null" } } };
        expect(jsonSchemaOf(evaluate(zodSource(whole)))).toEqual(whole);
      }),
      SEEDED,
    );
  });

  test.each([
    "z.string().refine(Boolean)",
    "z.string().trim()",
    "z.string().transform(Number)",
    'z.string().catch("")',
  ])("%s would not run, so it is refused", (source) => {
    expect(() => jsonSchemaOf(evaluate(`z.object({ a: ${source} })`))).toThrow("Move it into a handler");
  });
});

test("a type follows references, unions and defaults, and keeps a description inside its comment", () => {
  const schema = {
    type: "object",
    properties: {
      size: { type: "integer", default: 1, description: "ends */ here" },
      "a-b": { type: "array", items: { enum: ["x", 1] } },
      tree: { $ref: "#/$defs/node" },
    },
    required: ["tree"],
    $defs: { node: { anyOf: [{ type: "null" }, { type: "array", items: { $ref: "#/$defs/node" } }] } },
  };
  expect(declareType("In", schema, { withDefaults: true })).toBe(`export type In = {
  /** ends *\\/ here */
  size: number;
  "a-b"?: ("x" | 1)[];
  tree: InNode;
};

export type InNode = null | InNode[];`);
});
