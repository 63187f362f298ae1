import { SEEDED } from "@mcpgen/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { appendTest } from "../src/save/append.js";

const NEW = { tool: "b", input: { n: 1 } };
const append = (text, added = NEW) => appendTest(Buffer.from(text), added)?.bytes.toString();
const item = (margin) => `${margin}- tool: b\n${margin}  input: { n: 1 }\n`;

test.each([
  ["no tests", "name: x # why\n# end\n", `name: x # why\n# end\n\ntests:\n${item("  ")}`],
  ["no last line end", "name: x", `name: x\n\ntests:\n${item("  ")}`],
  ["wide indents", "tools:\n    a: {}\n", `tools:\n    a: {}\n\ntests:\n${item("    ")}`],
  ["an end mark", "---\nname: x\n...\n", `---\nname: x\n\ntests:\n${item("  ")}...\n`],
  ["an empty key", "tests: # soon\nname: x\n", `tests: # soon\n${item("  ")}name: x\n`],
  ["an empty list", "tests: [] # soon\nname: x\n", `tests: # soon\n${item("  ")}name: x\n`],
  ["a list at the margin", "tests:\n- tool: a\nname: x\n", `tests:\n- tool: a\n${item("")}name: x\n`],
  [
    "spaced items, before a comment on the next key",
    "tests:\n  - tool: a\n\n  - tool:   'a' # odd\n\n# Who\nname: x\n",
    `tests:\n  - tool: a\n\n  - tool:   'a' # odd\n\n${item("  ")}\n# Who\nname: x\n`,
  ],
  [
    "a block text",
    "tests:\n  - name: |\n      # a\n\nname: x\n",
    `tests:\n  - name: |\n      # a\n${item("  ")}\nname: x\n`,
  ],
  ["a flow list", "tests: [{ tool: a }]\n", 'tests: [{ tool: a }, {"tool":"b","input":{"n":1}}]\n'],
  [
    "JSON",
    JSON.stringify({ name: "x" }, null, "\t"),
    JSON.stringify({ name: "x", tests: [NEW] }, null, "\t"),
  ],
  [
    "JSON with tests",
    JSON.stringify({ tests: [NEW] }, null, 2),
    JSON.stringify({ tests: [NEW, NEW] }, null, 2),
  ],
])("appends to a file with %s", (_, before, after) => {
  expect(append(before)).toBe(after);
  for (const end of ["\r\n", "\r"])
    if (before.includes("\n")) expect(append(before.replaceAll("\n", end))).toBe(after.replaceAll("\n", end));
});

test.each([
  ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16LE", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16BE", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["UTF-16 with no mark", (text) => Buffer.from(text, "utf16le")],
])("keeps %s", (_, encode) => {
  expect(appendTest(encode("name: é😀\n"), NEW)).toEqual({
    bytes: encode(`name: é😀\n\ntests:\n${item("  ")}`),
    line: 4,
  });
});

test("declines where the list is also used elsewhere", () => {
  expect(append("x-all: &all\n  - tool: a\ntests: *all\n")).toBeUndefined();
});

test("any text from an upstream stays data", () => {
  const pieces = fc.constantFrom(
    "\n",
    "\r",
    " ",
    "\t",
    "#",
    ": ",
    "- ",
    "---",
    "{{a}}",
    "*a",
    '"',
    "é",
    "\u2028",
    "\0",
    "no",
    "1",
  );
  fc.assert(
    fc.property(fc.string({ unit: pieces }), (text) => {
      const added = {
        tool: "b",
        mock: [{ request: "GET /", json: { [`k${text}`]: [text] } }],
        expect: { text },
      };
      expect(parse(append("tests:\n  - tool: a\n\n# Who\nname: x\n", added))).toEqual({
        tests: [{ tool: "a" }, added],
        name: "x",
      });
    }),
    SEEDED,
  );
});
