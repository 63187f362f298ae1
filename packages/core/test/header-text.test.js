import { SEEDED, textOf, upstream } from "@mcpgen/testing";
import { floor } from "@mcpgen/testing/floor";
import fc from "fast-check";
import { expect, it } from "vitest";
import { serve } from "./serve.js";

it("delivers any text to a header as that same text, or sends nothing", async () => {
  const api = await upstream();
  const { call } = await serve({
    tools: { t: { input: { a: "string" }, http: { url: api.url, headers: { "x-a": "{{a}}" } } } },
  });
  const awkward = fc.string({ unit: fc.constantFrom(..."a \t\r\n\0:,é€") });
  const accepted = floor(30);
  await fc.assert(
    fc.asyncProperty(fc.oneof(fc.string(), awkward), async (a) => {
      const result = await call("t", { a });
      const arrived = api.requests.splice(0).map(({ headers }) => headers["x-a"]);
      expect(arrived).toEqual(result.isError ? [] : [a]);
      if (result.isError) expect(textOf(result)).toContain('The header "x-a" cannot hold');
      else accepted();
    }),
    { ...SEEDED, numRuns: 100 },
  );
});
