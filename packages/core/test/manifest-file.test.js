import { relative } from "node:path";
import { folder } from "@mcpgen/testing";
import { describe, expect, it } from "vitest";
import { check } from "../src/index.js";
import { serve } from "./serve.js";

const CLEAN = "name: x\ntools:\n  t:\n    returns: |\n      café\n      crème\n";
const problemsOf = (content, files) => check(folder({ "manifest.yaml": content, ...files }));

it.each([
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["UTF-16LE", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16()],
  ["UTF-16 with no mark", Buffer.from(CLEAN, "utf16le")],
  ["its format in quotes", `mcpgen: "1"\n${CLEAN}`],
  ["fences and special spaces inside text", `x-a: |\n  \`\`\`\n  \u00a0a:\u00a0b\n${CLEAN}`],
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

it.each([
  ["```yaml\nname: x\n```\n", 1, "Markdown fence"],
  ["name:\u00a0x\ntitle: y\n", 1, "U+00A0"],
  ["name: x\ntools:\n\u00a0\u00a0t: { returns: a }\n", 3, "U+00A0"],
  ["name: x\nmcpgen: { toString: 1 }\n", 2, '"mcpgen" cannot be'],
  ["name: x\nsources: { a: { type: { toString: 1 } } }\n", 2, '"type" cannot be'],
  ["name: x\ntools: { t: { returns: a, input: { v: 'string[]' } } }", 2, "items: { type: string }"],
  ["name: x\ntools: { t: { returns: a, input: { v: { type: string? } } } }", 2, "optional: true"],
  ["name: x\ninclude: .\n", 2, 'is a folder. Name its files, as in "*.yaml"'],
])("names the cause in %j", async (content, line, cause) =>
  expect(await problemsOf(content)).toMatchObject([{ line, message: expect.stringContaining(cause) }]),
);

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
  it("takes empty files, empty sections, and paths with spaces and accents", async () => {
    const files = {
      "mes pièces/empty.yaml": "",
      "mes pièces/comment.yaml": "# later\n",
      "mes pièces/sections.yaml": "tools:\ntests:\nenv:\n",
      "mes pièces/cafe\u0301 1.yml": Buffer.from("\ufefftools:\r\n  t: { returns: é }\r\n", "utf16le"),
    };
    const { text } = await serve({ include: ["mes pièces/*.yaml", "mes pièces/café*"] }, { files });
    expect(await text("t")).toBe("é");
  });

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
