import { expect, it } from "vitest";
import { serve } from "./serve.js";

const own = (type) => ({ $defs: { n: { type } }, type: "array", items: { $ref: "#/$defs/n" } });

it("resolves each input's and output's references within itself", async () => {
  const { json, error, client } = await serve({
    tools: {
      t: {
        input: { a: own("integer"), b: { type: "object", properties: { "é/~": own("boolean") } } },
        output: { a: own("integer") },
        returns: { a: "{{a}}" },
      },
    },
  });
  await client.listTools();
  expect(await json("t", { a: [1, "2"], b: { "é/~": [true] } })).toEqual({ a: [1, 2] });
  expect(await error("t", { a: [true], b: { "é/~": [1] } })).toMatch(
    /a\[0\].*integer.*\n.*true or false|boolean/,
  );
});

it("keeps a reference that finds something from the root", async () => {
  const b = { type: "object", properties: { a: { type: "string" }, c: { $ref: "#/properties/a" } } };
  const { error, client } = await serve({ tools: { t: { input: { a: "integer", b }, returns: "x" } } });
  expect((await client.listTools()).tools[0].inputSchema.properties.b).toEqual(b);
  expect(await error("t", { a: 1, b: { c: "text" } })).toContain("b.c");
});

it.each([
  ["iri", ["https://bücher.example/é?q=😀"], ["/é", "https://a.example/a b", "x:\uFFFF"]],
  ["iri-reference", ["/é", "#ü"], ["\\\\é", "a b"]],
  [
    "idn-hostname",
    ["bücher.example", "例え.テスト", "a.example"],
    ["é/x", "-é.example", "é b", "é".repeat(64), ""],
  ],
  [
    "idn-email",
    ["é@bücher.example", "a@b.example"],
    ["é", "é@", "@é.example", "é é@a.example", "é..é@a.example"],
  ],
])("enforces format: %s", async (format, good, bad) => {
  const { text, error } = await serve({
    tools: { t: { input: { a: { type: "string", format } }, returns: "{{a}}" } },
  });
  for (const a of good) expect(await text("t", { a })).toBe(a);
  for (const a of bad) expect(await error("t", { a })).toContain(format);
});

it("keeps the digits of a long integer that is sent as text with a sign or a point", async () => {
  const { text } = await serve({ tools: { t: { input: { a: "integer" }, returns: "{{a}}" } } });
  for (const a of ["+2033735037361704962", "2033735037361704962.0"])
    expect(await text("t", { a })).toBe("2033735037361704962");
});
