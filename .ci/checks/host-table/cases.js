// Tools that a host may mistreat. Each case has a `tool`, perhaps an `input` to call it with, and `holds`, which
// says from what the model was `offered` and the `result` that it got whether the tool came through unharmed.
// `unjudged` names hosts that hand the matter on to a model's API, which the scripted model cannot stand in for.
import { isDeepStrictEqual } from "node:util";

const DONE = "It ran.";
const DRAFT_2020 = "https://json-schema.org/draft/2020-12/schema";
const PAIR = { type: "array", prefixItems: [{ type: "number" }, { type: "string" }] };

const isOffered = ({ offered }) => offered !== undefined;
const ran = ({ result }) => result.text.includes(DONE);
const schemaOf = ({ offered }) => offered?.schema.properties.x ?? {};
const withRoot = (root) => ({ inputSchema: { type: "object", ...root }, returns: DONE });
const withInput = (x, root) => withRoot({ properties: { x }, ...root });

/** The name that is offered ends in the tool's own, but for the characters that hosts replace. */
const keepsName = ({ offered, name }) => offered?.name.replace(/\W/g, "_").endsWith(name.replace(/\W/g, "_"));
const named = (name, more) => [name, { tool: { returns: DONE }, holds: keepsName, ...more }];

/** Two tools, which hold when both keep their names. Lint reports the second. */
const twins = (first, second) => [
  named(first, { holds: undefined }),
  named(second, {
    holds: (seen) => keepsName(seen) && keepsName({ offered: seen.find(first), name: first }),
  }),
];

const keyword = (name, value, type) => [
  `keyword_${name}`,
  {
    tool: withInput({ type, [name]: value, ...(type === "array" && { items: { type: "string" } }) }),
    holds: (seen) => isDeepStrictEqual(schemaOf(seen)[name], value),
  },
];

const described = (length, more) => ({
  tool: withInput({ type: "string", description: "d".repeat(length), ...more }),
  holds: (seen) => schemaOf(seen).description?.length === length,
});

const resultOf = (length, unjudged) => {
  const text = `${"r".repeat(length - DONE.length)}${DONE}`;
  const holds = ({ result }) => result.text.includes(text);
  return [`result_${length}`, { tool: { returns: text, maxOutput: length }, input: {}, holds, unjudged }];
};

const takes = (x, value, root) => ({
  tool: withInput(x, root),
  input: { x: value },
  holds: (seen) => ran(seen) && (schemaOf(seen).items?.type !== "string" || x.items?.type === "string"),
});

const gives = (x, value, root) => ({
  tool: {
    outputSchema: { type: "object", properties: { x }, ...root },
    returns: { x: value, done: DONE },
  },
  input: {},
  holds: ran,
});

const staysOpen = ({ offered }) => offered.schema.additionalProperties !== false;

const main = {
  ...Object.fromEntries([
    named("with.dot"),
    ...twins("a-b", "a_b"),
    ...twins("c.d", "c_d"),
    ...twins("Upper", "upper"),
    ...[54, 55, 117, 118].map((length) => named(`length_${length}_`.padEnd(length, "n"))),
    ...twins(...["1", "2"].map((middle) => `${"m".repeat(35)}${middle}${"m".repeat(35)}`)),
    ...["default", "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"].map((name) =>
      keyword(name, 3, "integer"),
    ),
    ...["minLength", "maxLength"].map((name) => keyword(name, 3, "string")),
    ...["minItems", "maxItems"].map((name) => keyword(name, 3, "array")),
    ...["minProperties", "maxProperties"].map((name) => keyword(name, 3, "object")),
    keyword("format", "date", "string"),
    keyword("pattern", "^q", "string"),
    keyword("enum", [1, 2], "integer"),
    // Codex cuts at 12,000 to 48,000 characters, depending on the model.
    ...[39_900, 40_100, 51_100, 51_300].map((length) => resultOf(length, length < 48_000 ? ["codex"] : [])),
  ]),
  schema_small: described(4900),
  schema_large: described(5100),
  schema_large_title: described(10, { title: "t".repeat(6000) }),
  long_description: {
    tool: { description: "w".repeat(5000), returns: DONE },
    holds: ({ offered }) => offered.description.includes("w".repeat(5000)),
  },
  untyped: takes({ description: "Any value." }, 1),
  untyped_choice: { tool: withInput({ enum: [1, 2] }), holds: (seen) => schemaOf(seen).type !== "string" },
  reference: takes({ $ref: "#/$defs/a" }, { b: 1 }, { $defs: { a: { type: "object" } } }),
  no_items: takes({ type: "array" }, [1]),
  items_list: { tool: withInput({ type: "array", items: PAIR.prefixItems }), holds: isOffered },
  tuple: takes(PAIR, [1, "a"]),
  tuple_closed: takes({ ...PAIR, items: false }, [1, "a"]),
  tuple_declared: takes({ ...PAIR, items: false }, [1, "a"], { $schema: DRAFT_2020 }),
  tuple_covered: takes({ ...PAIR, items: { type: ["number", "string"] } }, [1, "a"]),
  root_open: { tool: withRoot({ properties: {}, additionalProperties: true }), holds: staysOpen },
  root_forms: {
    tool: withRoot({ oneOf: ["a", "b"].map((name) => ({ properties: { [name]: {} }, required: [name] })) }),
    holds: staysOpen,
    unjudged: ["codex"],
  },
  output_draft_07: gives({ type: "number" }, 1, { $schema: "http://json-schema.org/draft-07/schema#" }),
  output_tuple: gives(PAIR, [1, "a"]),
  output_tuple_closed: gives({ ...PAIR, items: false }, [1, "a"]),
  output_tuple_declared: gives({ ...PAIR, items: false }, [1, "a"], { $schema: DRAFT_2020 }),
  ...Object.fromEntries(
    Object.entries({ confirm: true, ask: { message: "Why?", input: { why: "string" } } }).map(
      ([key, value]) => [
        key,
        {
          tool: { [key]: value, returns: DONE },
          input: {},
          holds: ({ result }) => !/supports elicitation/.test(result.text),
        },
      ],
    ),
  ),
};

/** By server. A tool that may take its whole server with it has one of its own. */
export const CASES = {
  main,
  input: {
    boolean_input: { tool: withInput(true), holds: (seen) => isOffered(seen) && !schemaOf(seen).type },
  },
  output: { boolean_output: { tool: gives(true, 1).tool, holds: isOffered } },
};
