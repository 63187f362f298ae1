import { SEEDED } from "@mcpgen/testing";
import fc from "fast-check";
import { expect, it } from "vitest";
import { expandUri } from "../src/uri/expand.js";
import { matchUri } from "../src/uri/match.js";
import { parseUriTemplate } from "../src/uri/template.js";

it.each(
  [
    ["x://{a}", "x://é%20b", { a: "é b" }],
    ["x://{a}", "x://a/b", undefined],
    ["x://{a}", "x://", undefined],
    ["x://{a}", "x://%zz", undefined],
    ["x://{a}.json", "x://v1.2.json", { a: "v1.2" }],
    ["x:///{+a}/raw", "x:///p/raw/q/raw", { a: "p/raw/q" }],
    ["x://{a,b}", "x://1,2", { a: "1", b: "2" }],
    ["x://r{/a,b}", "x://r/1", { a: "1" }],
    ["x://r{/a*}", "x://r/1/2%2F3", { a: ["1", "2/3"] }],
    ["x://{a}{.b}", "x://n.1.txt", { a: "n.1", b: "txt" }],
    ["x://r{;a,b}", "x://r;b=2", { b: "2" }],
    ["x://{a}{#b}", "x://1#s/t", { a: "1", b: "s/t" }],
    ["x://s{?a,b}", "x://s?b=1+1&a=", { a: "", b: "1+1" }],
    ["x://s{?a*}", "x://s?a=1", { a: ["1"] }],
    ["x://s?v=1&q={q}{&a}", "x://s?a=2&q=z&v=1", { a: "2", q: "z" }],
    ["x://s?v=1{&a}", "x://s?v=2", undefined],
    ["menu://café/{id}", "menu://caf%C3%A9/1", { id: "1" }],
    ["menu://caf%C3%A9/{id}", "MENU://café/%25C3%25A9", { id: "%C3%A9" }],
    ["x://{a}/😀|%2f", "x://1/%f0%9f%98%80%7C%2F", { a: "1" }],
    ["x://{a}", "x://%C0%AF", undefined],
    ["x:r{.a,b,c}", "x:r.1.2.3", { a: "1", b: "2", c: "3" }],
    ["x:r{.a,b,c}", "x:r.1.2", { a: "1", b: "2" }],
    ["x:r{#a,b,c}", "x:r#1,2,3", { a: "1", b: "2", c: "3" }],
    ["x:{a}{.b}{.c}", "x:f.1.tar.gz", { a: "f.1", b: "tar", c: "gz" }],
    ["x:r{/a*,b,c}", "x:r/1/2/3/4", { a: ["1", "2"], b: "3", c: "4" }],
    ["x://s{&a}", "x://s&a=1", { a: "1" }],
    ["x://s{&a}", "x://s?a=1", { a: "1" }],
    ["x://{b}{?c}{&a}", "x://r&d&a=1", { a: "1", b: "r&d" }],
    ["x://s{?a}{?b}", "x://s?a=1?b=2", { a: "1", b: "2" }],
    ["x://s{?a,b}", "x://s?a=y?b=2", { a: "y?b=2" }],
    ["x://{a}-{b}-{c}-{d}-{e}!", `x://${"-".repeat(200_000)}`, undefined],
  ].map(([template, uri, values]) => ({ template, uri, shown: uri.slice(0, 30), values })),
)("$template on $shown", ({ template, uri, values }) => {
  expect(matchUri(parseUriTemplate(template), uri)).toEqual(values);
});

it.each(["x://{a}/{b}", "x://h/{+a}{?b}", "x://h{/a,b}", "x://h{?b,a}", "x://h{;a,b}", "x://{a}{#b}"])(
  "%s matches back whatever it expands",
  (text) => {
    const template = parseUriTemplate(text);
    const value = fc.oneof(fc.string({ minLength: 1 }), fc.string({ unit: "binary", minLength: 1 }));
    fc.assert(
      fc.property(
        value,
        value,
        (a, b) => void expect(matchUri(template, expandUri(template, { a, b }))).toEqual({ a, b }),
      ),
      SEEDED,
    );
  },
);

it.each(["x://h{/a*}", "x://h{?a*}", "x://h{;a*}", "x://h/{a*}/end"])(
  "matches back any list in %s",
  (text) => {
    const template = parseUriTemplate(text);
    const item = fc.oneof(fc.string({ minLength: 1 }), fc.string({ unit: "binary", minLength: 1 }));
    fc.assert(
      fc.property(fc.array(item, { minLength: 1 }), (a) => {
        expect(matchUri(template, expandUri(template, { a }))).toEqual({ a });
      }),
      SEEDED,
    );
  },
);

it.each([
  "x://{a}.{b}",
  "x://{a}-{b}",
  "x://{a}{.b}",
  "x://h{.a,b}",
  "x://{+a}/{b}",
  "x://{+a}/{+b}",
  "x://{a}_{b}",
])("matches back values that hold the separator of %s", (text) => {
  const template = parseUriTemplate(text);
  const value = fc.string({ unit: fc.constantFrom(..."a.-_/~%"), minLength: 1 });
  fc.assert(
    fc.property(value, value, (a, b) => {
      expect(matchUri(template, expandUri(template, { a, b }))).toEqual({ a, b });
    }),
    SEEDED,
  );
});

it.each(
  ["{a}", "{+a}", "{#a}", "{.a}", "{/a}", "{;a}", "{?a}", "{&a}"].flatMap((one) => [
    one,
    one.replace("}", "*}"),
  ]),
)("matches back any list or mapping in %s", (expression) => {
  const item = fc.string({ unit: fc.constantFrom(..."aé,.=;&/% "), minLength: 1 });
  const values = {
    list: fc.array(item, { minLength: 1 }),
    mapping: fc.dictionary(item, item, { minKeys: 1 }),
  };
  for (const [shape, value] of Object.entries(values)) {
    const template = parseUriTemplate(`x://h/${expression}`, () => shape);
    fc.assert(
      fc.property(value, (a) => void expect(matchUri(template, expandUri(template, { a }))).toEqual({ a })),
      SEEDED,
    );
  }
});

it("encodes a separator only in values that would be misread", () => {
  const template = parseUriTemplate("x://{a}-{b}");
  expect(expandUri(template, { a: "my-app", b: "1.0" })).toBe("x://my-app-1.0");
  expect(expandUri(template, { a: "app", b: "1-rc" })).toBe("x://app-1%2Drc");
});
