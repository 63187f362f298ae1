import { matchUri, parseUriTemplate } from "@mcpgen/core/languages";
import { SEEDED } from "@mcpgen/testing";
import fc from "fast-check";
import { expect, it } from "vitest";
import { commonPath, mayMeet, outlineOf } from "../src/lint/common-uri.js";

const template = fc
  .array(fc.constantFrom("a", "b", "/", ".", "{N}", "{+N}", "{/N}"), { maxLength: 5 })
  .map((pieces) =>
    parseUriTemplate(`r://${pieces.map((piece, index) => piece.replace("N", `v${index}`)).join("")}`),
  );

it("finds only paths that fit both templates, and the quick test lets each such pair through", () => {
  let found = 0;
  fc.assert(
    fc.property(template, template, (a, b) => {
      const uri = commonPath(a, b);
      if (uri === undefined) return;
      found += 1;
      expect([
        Boolean(matchUri(a, uri)),
        Boolean(matchUri(b, uri)),
        mayMeet(outlineOf(a), outlineOf(b)),
      ]).toEqual([true, true, true]);
    }),
    { ...SEEDED, numRuns: 2000 },
  );
  expect(found).toBeGreaterThan(200);
});
