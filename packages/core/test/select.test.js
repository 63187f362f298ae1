import { SEEDED } from "@mcpgen/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compileSelect } from "../src/template/select.js";

const select = (text, data = null, input = {}) => compileSelect(text)(data, { input, data: () => undefined });
const gives = (cases) =>
  it.each(cases)("%s on %j", (text, data, expected) =>
    expect(JSON.stringify(select(text, data, { by: 2, none: 0 }))).toBe(JSON.stringify(expected)),
  );
const LONG = "2033735037361704962";
const PROTO = JSON.parse('{"__proto__":{"a":1}}');

describe("text", () => {
  gives([
    ["replace(@, 'b', '$$ $&', `1`)", "a b c", "a $$ $& c"],
    ["replace(@, 'a', 'ba', `2`)", "a a a", "ba ba a"],
    ["replace(@, 'a', 'b', `4000000000`)", "a a", "b b"],
    ["replace(@, '', '-')", "a😀", "a-😀"],
    ["split(@, ',', `5`)", "a,b", ["a", "b"]],
    ["split(@, ',', `1`)", "a", ["a"]],
    ["split(@, ',', `1`)", "a,b,", ["a", "b,"]],
    ["split(@, '')", "a😀", ["a", "😀"]],
    ["[find_first(@, 'b'), find_last(@, 'b')]", "😀b😀b", [1, 3]],
    [
      "[find_first(@, 'a', `-1`), find_first(@, 'a', `0`, `0`), find_last(@, 'a', `0`, `-1`)]",
      "aba",
      [2, null, 0],
    ],
    ["[pad_left(@, `3`, '0'), pad_right(@, `2`, '😀')]", "", ["000", "😀😀"]],
    ["pad_left(@, `2`)", "😀", " 😀"],
    ["trim(@, '😀')", "😀😁😀", "😁"],
    ["[trim(@), trim_left(@), trim_right(@)]", " a \n b\u0085", ["a \n b", "a \n b\u0085", " a \n b"]],
    ["[@[-1:], @[::-1], @[:-1]]", "a😀", ["😀", "😀a", "a"]],
    ["length(reverse(@))", "a".repeat(200), 200],
  ]);

  it("joins what it has split, at any count", () => {
    const text = fc.string({ unit: fc.constantFrom("a", ",", "$&", "😀") });
    const rejoins = (subject, by, count) =>
      select("join(by, split(subject, by, count))", { subject, by, count }) === subject;
    fc.assert(fc.property(text, text, fc.nat(4), rejoins), SEEDED);
  });
});

describe("numbers", () => {
  gives([
    ["map(&to_number(@), @)", ["", " ", "0x10", "Infinity", "1e999", "1,5"], Array(6).fill(null)],
    ["map(&to_number(@), @)", ["007", " 1.50 ", "-.5", "1e3"], [7, 1.5, -0.5, 1000]],
    ["to_number(@) / `1000000000000000000`", "2500000000000000001", 2.5],
    ["a / b * `100`", { a: 1, b: 4 }, 25],
    ["[a / (b * b), a % b * b, a // a * b * b]", { a: 6, b: 4 }, [0.375, 8, 16]],
    ["[a / a, list[].n * `2`, sum(list[*].n) / a * a]", { a: 2, list: [{ n: 3 }] }, [1, [6], 3]],
    [`[?@ == \`${LONG}\`]`, [LONG, "2033735037361704963"], [LONG]],
    [`[?@ > \`${LONG}\`]`, [5, LONG, "2033735037361704963"], ["2033735037361704963"]],
  ]);
});

describe("order", () => {
  const dated = [{ at: "2026-01-02" }, { at: "2026-03-01" }, { at: "2025-12-31" }];
  gives([
    ["sort(@)", [10, 9, -1, -2, 100], [-2, -1, 9, 10, 100]],
    ["sort_by(@, &@)", [LONG, 5], [5, LONG]],
    ["sort(@)", ["10.50", "9", "-0.10", "-2.00"], ["-2.00", "-0.10", "9", "10.50"]],
    ["[max(@), min_by(@, &@)]", ["9.00", "10.50"], ["10.50", "9.00"]],
    ["sort(@)", [LONG, "9007199254740993"], ["9007199254740993", LONG]],
    ["sort(@)", ["44", "1", "358"], ["1", "358", "44"]],
    ["sort(@)", ["9.5", "10.5", "n/a"], ["10.5", "9.5", "n/a"]],
    ["sum([].to_number(total))", [{ total: "9.25" }, { total: null }, { total: "1.50" }], 10.75],
    ["sort(@)", ["😀", "～", "a", "B"], ["B", "a", "～", "😀"]],
    ["[max(@), min(@)]", ["a", "B"], ["a", "B"]],
    ["[max_by(@, &at).at, min_by(@, &at).at]", dated, ["2026-03-01", "2025-12-31"]],
    ["[min_by(@, &@), max(`[]`), max_by(`[]`, &@)]", [0, 1], [0, null, null]],
    ["sort_by(@, &k)[].n", [1, 2, 3].map((n) => ({ k: "same", n })), [1, 2, 3]],
    ["[?at >= '2026-01-02'].at", dated, ["2026-01-02", "2026-03-01"]],
    ["[?@ > `9`]", ["10", "9.0", "x", null, [10], 11], ["10", 11]],
  ]);

  it("takes lists and texts too long to be a function's arguments", () => {
    expect(select("max(@)", [...Array(300_000).keys()])).toBe(299_999);
    expect(select("length(reverse(@))", "a".repeat(300_000))).toBe(300_000);
  });
});

describe("keys that JavaScript knows", () => {
  const names = ["constructor", "__proto__", "toString"];
  gives([
    ["group_by(@, &@)", names, Object.fromEntries(names.map((name) => [name, [name]]))],
    ["[?constructor || __proto__ || toString]", [{}], []],
    ["{__proto__: @}", { a: 1 }, PROTO],
    ["merge(@, missing)", PROTO, PROTO],
    ["a == b", { a: JSON.parse('{"__proto__":{}}'), b: { x: 1 } }, false],
    ["[keys(@), type(@)]", { expref: true }, [["expref"], "object"]],
  ]);
});

describe("the rest", () => {
  gives([
    ["[contains(@, `{\"a\":1}`), contains('1', `1`)]", [{ a: 1 }], [true, false]],
    ["map(&(@ * $input.by), @)", [1, 2], [2, 4]],
    ["sort_by(@, &(@ % $input.by))", [1, 2], [2, 1]],
    ["let $a = $input.none in [let $b = `1` in $a, let $a = `2` in $a, $a]", {}, [0, 2, 0]],
    ["[?!user.active].id", [true, false].map((active, id) => ({ id, user: { active } })), [1]],
    ["[!a.b.c, !list[?@ == `2`], !list[]]", { a: { b: { c: 1 } }, list: [1] }, [false, true, false]],
  ]);

  it.each([
    ["`1` % `0`", null, "division by zero"],
    ["sum(@)", [1e308, 1e308], "too large"],
    ["to_number(@)", LONG, "Leave it as text"],
    ["sum(@)", ["9.25"], "to_number(total)"],
    ["avg(@)", [1, "9.25"], "holds text"],
    ["merge(@, 'ab')", {}, "only objects"],
    ["max_by(@, &@)", [1, "a"], "all numbers or all text"],
    ["group_by(@, &a)", [{}], "filter out"],
    ["split(@, ',', `-1`)", "a", "whole number"],
  ])("%s fails on %j", (text, data, message) => expect(() => select(text, data)).toThrow(message));
});
