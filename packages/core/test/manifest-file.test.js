import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { folder, ROOT, SEEDED } from "@mcpgen/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { check, load } from "../src/index.js";
import { clientOf, serve } from "./serve.js";

const CLEAN = "name: x\ntools:\n  t:\n    returns: |\n      café\n      crème\n";
const problemsOf = (content, files) => check(folder({ "manifest.yaml": content, ...files }));

it.each([
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["UTF-16LE", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16()],
  ["UTF-16 with no mark", Buffer.from(CLEAN, "utf16le")],
  ["document markers", `---\n${CLEAN}---\n`],
  ["empty sections", `${CLEAN}env:\nsources:\nprompts:\ndefaults:\ninclude:\n`],
  [
    "JSON indented with tabs",
    JSON.stringify({ name: "x", tools: { t: { returns: "café\ncrème\n" } } }, null, "\t"),
  ],
  [
    "x- keys and merges",
    `x-a: &a { returns: "café\\ncrème\\n", x-b: 1, title: A }\nname: x\ntools:\n  t: { title: T, <<: [*a] }\n`,
  ],
])("reads a manifest with %s", async (_, content) => {
  expect(await (await serve({}, { files: { "manifest.yaml": content } })).text("t")).toBe("café\ncrème\n");
});

it("names the line of a byte that is not UTF-8", async () => {
  expect(await problemsOf(Buffer.from(CLEAN, "latin1"))).toMatchObject([
    { rule: "invalid-encoding", line: 5, column: 10 },
  ]);
});

it("keeps numbers as written where text is meant, and big integers exact", async () => {
  const { json } = await serve(
    "name: x\nenv: { A: { default: 0755 }, B: { default: 1.10 } }\ntools:\n  t: { returns: ['{{@env.A}}', '{{@env.B}}', 9007199254740993, 1.5] }",
  );
  expect(await json("t")).toEqual(["0755", "1.10", "9007199254740993", 1.5]);
});

describe("limits", () => {
  const aliases = Array.from(
    { length: 12 },
    (_, n) => `x-${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`,
  ).join("\n");
  it.each(
    [
      ["size", `name: x\n#${"a".repeat(16 * 1024 * 1024)}`, "16 MB"],
      ["nesting", `name: x\nx-a: ${"[".repeat(1_000_000)}`, "deeper than 100"],
      ["nesting by one level", `name: x\nx-a: ${"[".repeat(100)}${"]".repeat(100)}`, "deeper than 100"],
      ["aliases", `name: x\nx-0: &a0 x\n${aliases}`, "Aliases expand"],
    ].map(([name, content, message]) => ({ name, content, message })),
  )("refuses too much $name", async ({ content, message }) => {
    expect(await problemsOf(content)).toMatchObject([
      { rule: "limit-exceeded", message: expect.stringContaining(message) },
    ]);
  });

  it("accepts 100 levels", async () =>
    expect(await problemsOf(`name: x\nx-a: ${"[".repeat(99)}${"]".repeat(99)}`)).toEqual([]));
});

describe("include", () => {
  it("merges files in order, and resolves paths from the file that holds them", async () => {
    const files = {
      "parts/b.yaml": "tools: { b: { file: data.txt } }",
      "parts/a.yaml": "env: { A: { default: a } }\ntools: { a: { returns: x } }",
      "parts/data.txt": "near",
    };
    const { client, text } = await serve(
      { include: ["parts/*.yaml", "*.yaml"], tools: { main: { returns: "{{@env.A}}" } } },
      { files },
    );
    expect((await client.listTools()).tools.map(({ name }) => name)).toEqual(["main", "a", "b"]);
    expect([await text("b"), await text("main")]).toEqual(["near", "a"]);
  });

  it("shows both places of a name defined twice", async () => {
    const root = folder({
      "manifest.yaml": `${CLEAN}include: more.yaml`,
      "more.yaml": "\ntools:\n  t: { returns: x }",
    });
    const [{ file, line, message }, ...others] = await check(root);
    expect([relative(root, file), line, others]).toEqual(["more.yaml", 3, []]);
    expect(message).toContain("manifest.yaml:3:3");
  });
});

it("gives diagnostics or a working server for any mutation of a valid manifest, never a crash", async () => {
  const original = readFileSync(join(ROOT, "examples/weather/manifest.yaml"), "utf8");
  const pieces = [
    "",
    "\n",
    "\t",
    ": ",
    "- ",
    "{{",
    "}}",
    "[",
    "*x",
    "&x ",
    '"',
    "null",
    "1",
    "#",
    "<<: ",
    "? ",
    "!",
  ];
  const edit = fc.tuple(fc.nat(original.length), fc.nat(40), fc.constantFrom(...pieces));
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
      const text = edits.reduce(
        (sofar, [at, length, piece]) => sofar.slice(0, at) + piece + sofar.slice(at + length),
        original,
      );
      const root = folder({ "manifest.yaml": text });
      const diagnostics = await check(root);
      for (const { line } of diagnostics) expect(line).toBeLessThanOrEqual(text.split("\n").length);
      if (diagnostics.length > 0) return;
      const client = await clientOf(
        (await load(root, { env: { FORECAST_URL: "x", GEOCODING_URL: "x" } })).createServer(),
      );
      expect((await client.listTools()).tools).toBeInstanceOf(Array);
    }),
    SEEDED,
  );
});
