import { SEEDED, upstream } from "@mcpgen/testing";
import fc from "fast-check";
import { expect, it } from "vitest";
import { serve } from "./serve.js";

const LONG = "1234567890.1234567890123";
const NOTE = "[A number had too many digits to keep, and was rounded to about 16.]";
const ORDER = `{"id":7,"lines":[{"amount":-${LONG}}]}`;

/** The texts of a tool's reply, when its upstream answers with `body` and its folder holds that as a.json. */
async function textsOf(body, tool) {
  const api = await upstream(() => ({ headers: { "content-type": "application/json" }, body }));
  const sources = {
    api: { type: "http", url: api.url },
    db: { type: "sqlite", path: ":memory:", init: TABLE },
  };
  const { call } = await serve({ sources, tools: { t: tool } }, { files: { "a.json": body } });
  return (await call("t")).content.map(({ text }) => text);
}
const TABLE = `create table t (v json); insert into t values ('${ORDER}')`;

it.each([
  ["a reply", ORDER, { http: "/" }],
  ["a reply that is long enough to stay bytes", `["${"a".repeat(2000)}",${LONG}]`, { http: "/" }],
  ["a reply that is one number", LONG, { http: "/" }],
  ["a reply with a long integer too", `[9007199254740993,${LONG}]`, { http: "/" }],
  ["cents that a double has not", "[90000000000000.09]", { http: "/" }],
  ["a number that rounds to a short one", "[1.00000000000000000001]", { http: "/", select: "[0]" }],
  ["a number with an exponent", "[1.2345678901234567890123E+5]", { http: "/" }],
  ["a selection", ORDER, { http: "/", select: "lines[0].amount" }],
  ["a computation", ORDER, { http: "/", returns: "Twice: {{multiply @result.lines.[0].amount 2}}" }],
  ["a step", ORDER, { steps: [{ id: "a", file: "a.json" }, { returns: "{{@steps.a.lines}}" }] }],
  ["a file's data", ORDER, { file: "a.json", select: "lines" }],
  [
    "a file's data in a block",
    ORDER,
    { file: "a.json", content: [{ type: "text", text: "{{@result.lines}}" }] },
  ],
  ["a file as a table", `[{"a":${LONG}},{"a":1}]`, { file: "a.json", format: "csv" }],
  ["NDJSON", `1\n${LONG}\n`, { http: { url: "/", as: "ndjson" } }],
  ["GraphQL", `{"data":${ORDER}}`, { graphql: "{ id lines { amount } }" }],
  ["from_json", JSON.stringify([ORDER]), { http: "/", select: "from_json([0]).lines[0].amount" }],
  ["a JSON column", "", { sql: "select v from t" }],
])("says that a decimal was rounded in %s", async (_, body, tool) => {
  expect(await textsOf(body, tool)).toEqual([expect.any(String), NOTE]);
});

it.each([
  ["is not selected", ORDER, { http: "/", select: "id" }, "7"],
  ["is passed on as written", ORDER, { file: "a.json" }, ORDER],
  ["is text", `["${LONG}"," ${LONG}"]`, { http: "/" }, `["${LONG}"," ${LONG}"]`],
  ["only has zeros to spare", "[1.500000000000000000000]", { http: "/" }, "[1.5]"],
  ["is a double in all its digits", "[0.1000000000000000055511151231257827]", { http: "/" }, "[0.1]"],
  ["is a double in 17 digits", "[0.10000000000000001]", { http: "/" }, "[0.1]"],
])("says nothing of a decimal that %s", async (_, body, tool, text) => {
  expect(await textsOf(body, tool)).toEqual([text]);
});

it("gives any amount back exactly, or with the note, and never both", async () => {
  let body;
  const api = await upstream(() => ({ headers: { "content-type": "application/json" }, body }));
  const { call } = await serve({ tools: { t: { http: api.url } } });
  const counts = { exact: 0, noted: 0 };
  const cents = fc.integer({ min: 12, max: 22 }).chain((size) => fc.bigInt(10n ** 11n, 10n ** BigInt(size)));
  const agrees = async (amount, shift) => {
    body = `["${"a".repeat(shift)}",${String(amount).replace(/..$/, ".$&")}]`;
    const [json, ...notes] = (await call("t")).content.map(({ text }) => text);
    const [, whole, fraction = ""] = /(\d+)(?:\.(\d+))?\]/.exec(json);
    const isExact = whole + fraction.padEnd(2, "0") === String(amount);
    counts[isExact ? "exact" : "noted"]++;
    expect(notes).toEqual(isExact ? [] : [NOTE]);
  };
  await fc.assert(fc.asyncProperty(cents, fc.nat(2000), agrees), SEEDED);
  expect(Math.min(counts.exact, counts.noted)).toBeGreaterThan(40);
});
