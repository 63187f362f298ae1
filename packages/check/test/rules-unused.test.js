// The cases of unused-key and unused-source that need a manifest or a folder of their own.
import { folder } from "@mcpgen/testing";
import { describe, expect, it } from "vitest";
import { loadLinter } from "../src/lint/lint.js";

const lintManifest = await loadLinter();

function lint(manifest, files) {
  const { diagnostics } = lintManifest(folder({ "manifest.yaml": { name: "t", ...manifest }, ...files }));
  return diagnostics.flatMap(({ rule, message }) =>
    rule === "missing-description" ? [] : `${rule}: ${message}`,
  );
}

describe("a default", () => {
  const command = { tools: { a: { command: ["git", "status"] } } };
  it.each([
    [{ retry: 3 }, command],
    [{ cache: "1m" }, command],
    [{ fallback: { returns: "later" } }, command],
    [{ maxOutput: 10 }, { prompts: { a: { body: "a" } } }],
  ])("%j is reported only when it serves no operation", (defaults, operations) => {
    expect(lint({ defaults, ...operations })).toEqual([
      expect.stringContaining(`unused-key: "${Object.keys(defaults)}" does nothing`),
    ]);
    const tools = { ...operations.tools, b: { http: "https://example.com" } };
    expect(lint({ defaults, ...operations, tools })).toEqual([]);
  });
});

it("retry on a handler needs a source to go through", () => {
  const tools = { a: { handler: "./a.mjs#a", retry: 3 } };
  const files = { "a.mjs": "export const a = (_, { sources }) => sources.http().request({ url: '/' });" };
  expect(lint({ tools }, files)).toEqual([expect.stringContaining('unused-key: "retry"')]);
  expect(lint({ tools, sources: { api: { type: "http", url: "https://example.com" } } }, files)).toEqual([]);
});

describe("a literal path beside a files source", () => {
  const FILES = { "notes/a.md": "", "notes/both.md": "", "both.md": "", "help/a.md": "", "out.txt": "" };
  const lintFile = (file, source, more) => {
    const notes = { type: "files", root: "./notes", writable: true, ...source };
    const tools = { a: { steps: [{ file }] }, ...more };
    return lint({ env: { DIR: null }, sources: { notes }, tools }, FILES).filter(
      (line) => !line.includes("DIR"),
    );
  };
  const user = { b: { input: { name: "string" }, file: "{{name}}" } };

  it.each([
    [{ glob: "**/*.md" }],
    [{ glob: "./*.md" }],
    [{ glob: "drafts/*.md" }],
    [{ list: "." }],
    [{ read: "both.md" }],
    [{ write: "out.txt", content: "a" }],
    [{ write: "help/new.md", content: "a" }, { writable: false }],
    [{ glob: "*.md" }, { root: "{{@env.DIR}}" }],
    [{ glob: "*.md" }, { root: ".." }],
    [{ glob: "**" }, { root: ".", deny: ["*.key"] }],
  ])("%j is reported once, whether or not another tool uses the source", (file, source) => {
    const warning = [expect.stringMatching(/^unused-source: This path .* add "source: notes"\.$/)];
    expect(lintFile(file, source, user)).toEqual(warning);
    expect(lintFile(file, source)).toEqual(warning);
  });

  it("is reported as missing, with the same advice, when only the source has the file", () => {
    expect(lintFile("a.md")).toEqual([expect.stringMatching(/^missing-path: .* add "source: notes"\.$/)]);
  });

  it.each([
    [{ glob: "*.md", source: "notes" }],
    [{ search: "a", glob: "*.md" }],
    [{ read: "help/a.md" }],
    [{ glob: "help/*.md" }],
    [{ list: "help" }, { root: "{{@env.DIR}}" }],
    [{ glob: "notes/*.md" }],
    [{ write: "notes/new.md", content: "a" }],
    [{ write: "{{@env.DIR}}/log.txt", content: "a" }],
    [{ write: "../log.txt", content: "a" }],
    [{ glob: "*.md" }, { root: "." }],
  ])("%j is fine", (file, source) => expect(lintFile(file, source, user)).toEqual([]));
});
