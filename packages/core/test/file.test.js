import { chmodSync, readdirSync, readFileSync, realpathSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { compileGlob } from "../src/support/glob.js";
import { serve } from "./serve.js";

const input = { p: "string", c: { type: "string", optional: true } };
const tools = {
  read: { input, file: "{{p}}" },
  list: { input, file: { list: "{{p}}" } },
  glob: { input, file: { glob: "{{p}}" } },
  search: { input, file: { search: "{{p}}", glob: "{{c}}" } },
  write: { input, file: { write: "{{p}}", content: "{{c}}" } },
  note: { input, file: "sub/{{p}}.txt" },
  pick: { input, file: "{{p}}", select: "a" },
};

const FILES = {
  "root/a.txt": "one\r\nneedle two\r\n",
  "root/sub/b.md": "needle",
  "root/.env.local": "needle",
  "root/sub/.git/config": "needle",
  "root/id.PEM": "needle",
  "root-sibling/c.txt": "needle",
  "outside.txt": "needle",
};

const served = (files = {}, source = {}) =>
  serve(
    { sources: { disk: { type: "files", root: "root", writable: true, deny: ["*.pem"], ...source } }, tools },
    { files: { ...FILES, ...files } },
  );

describe("confinement", () => {
  it("refuses every path that leads outside the root, to read, list or write", async () => {
    const { error, root } = await served();
    for (const p of [
      "../outside.txt",
      "sub/../../outside.txt",
      "../root-sibling/c.txt",
      join(root, "outside.txt"),
      "..",
    ]) {
      for (const tool of ["read", "list", "write"])
        expect(await error(tool, { p, c: "x" })).toContain("outside the served folder");
    }
    expect(await error("glob", { p: "../*" })).toContain("outside the served folder");
    expect(await error("note", { p: "../a" })).toContain("would lead outside its folder");
    expect(readFileSync(join(root, "outside.txt"), "utf8")).toBe("needle");
  });

  it("denies .env*, .git and the source's own globs, in any case", async () => {
    const { error } = await served();
    for (const p of [".env.local", ".ENV", "sub/.git/config", "sub/.GIT", "id.PEM"]) {
      for (const tool of ["read", "write"]) expect(await error(tool, { p, c: "x" })).toContain("is denied");
    }
  });

  it("takes a backslash in a glob for a slash", async () => {
    const { error, json } = await served({ "root/keys/k.txt": "needle" }, { deny: ["keys\\*.txt"] });
    expect(await error("read", { p: "keys/k.txt" })).toContain("is denied");
    expect(await json("glob", { p: "sub\\*.md" })).toEqual(["sub/b.md"]);
    expect(await error("glob", { p: "..\\*" })).toContain("outside the served folder");
  });

  it.runIf(process.platform === "win32")("knows the paths and names of Windows", async () => {
    const { error, text, json, root } = await served();
    expect(await text("read", { p: "sub\\b.md" })).toBe("needle");
    expect(await json("write", { p: ".\\sub\\console.txt", c: "" })).toEqual({
      path: "sub/console.txt",
      bytes: 0,
    });
    for (const p of ["..\\outside.txt", "\\outside.txt", "Q:\\a.txt"])
      expect(await error("read", { p })).toContain("outside the served folder");
    for (const p of ["id.PEM::$DATA", "at 10:30.md"]) {
      for (const tool of ["read", "write"]) expect(await error(tool, { p, c: "x" })).toContain("has a colon");
    }
    const before = readdirSync(join(root, "root"));
    for (const p of ["why?.md", "new.pem.", "new /a.txt", "NUL", "aux.txt"])
      expect(await error("write", { p, c: "x" })).toContain("Windows does not allow the name");
    expect(readdirSync(join(root, "root"))).toEqual(before);
  });

  it.skipIf(process.platform === "win32")(
    "follows links only while they stay inside and allowed",
    async () => {
      const { error, text, json, root } = await served();
      const links = {
        out: "../outside.txt",
        away: "../root-sibling",
        env: ".env.local",
        inside: "sub/b.md",
        loop: ".",
        dangling: "../new.txt",
      };
      for (const [name, target] of Object.entries(links)) symlinkSync(target, join(root, "root", name));
      for (const p of ["out", "away/c.txt"]) expect(await error("read", { p })).toContain("outside");
      expect(await error("write", { p: "away/deep/new.txt", c: "x" })).toContain("outside");
      expect(await error("read", { p: "env" })).toContain("is denied");
      expect(await text("read", { p: "inside" })).toBe("needle");
      expect(await json("glob", { p: "**" })).toEqual(["a.txt", "inside", "sub/b.md"]);
      await text("write", { p: "dangling", c: "x" });
      expect(readdirSync(root)).not.toContain("new.txt");
    },
  );

  it("does not show the server's own folders in an error", async () => {
    const { error } = await served();
    expect(await error("read", { p: "nope.txt" })).toBe(
      'There is no file "nope.txt". Check the path, or list its folder.',
    );
    expect(await error("read", { p: "sub" })).toBe('"sub" is a folder. List it instead.');
    expect(await error("write", { p: "a.txt/x", c: "" })).toBe(
      'Cannot write "a.txt/x": a part of the path is a file. Choose another path.',
    );
  });
});

it("lists, globs and searches what is reachable", async () => {
  const { json } = await served({ "root/image.bin": Buffer.from("needle\0\xff", "latin1") });
  expect(await json("list", { p: "sub" })).toEqual([
    { name: "b.md", path: "sub/b.md", type: "file", size: 6 },
  ]);
  expect((await json("list", { p: "." })).map(({ name, type }) => `${type} ${name}`)).toEqual([
    "file a.txt",
    "file image.bin",
    "directory sub",
  ]);
  expect(await json("glob", { p: "**/*.{md,txt}" })).toEqual(["a.txt", "sub/b.md"]);
  expect(await json("search", { p: "needle" })).toEqual([
    { file: "a.txt", line: 2, text: "needle two" },
    { file: "sub/b.md", line: 1, text: "needle" },
  ]);
  expect(await json("search", { p: "n.*e", c: "*.txt" })).toEqual([]);
});

it("says when a search stops early or skips a file", async () => {
  const { text } = await served({
    "root/0.txt": Buffer.from("caf\xe9", "latin1"),
    "root/many.txt": "x\n".repeat(300),
  });
  expect(await text("search", { p: "x" })).toMatch(
    /Stopped after 200 matches.*Did not search 1 file.*"0.txt"/s,
  );
});

it("writes whole files, makes folders, keeps permissions and leaves nothing behind", async () => {
  const { json, error, root } = await served();
  chmodSync(join(root, "root/a.txt"), 0o600);
  const { mode } = statSync(join(root, "root/a.txt"));
  expect(await json("write", { p: "new/é.txt", c: "é" })).toEqual({ path: "new/é.txt", bytes: 2 });
  const versions = ["a", "b", "c"].map((letter) => letter.repeat(500_000));
  await Promise.all(versions.map((c) => json("write", { p: "a.txt", c })));
  expect(await error("write", { p: "a.txt" })).toContain("the file is unchanged");
  expect(await error("write", { p: "sub", c: "x" })).toContain("Cannot write");
  expect(versions.includes(readFileSync(join(root, "root/a.txt"), "utf8"))).toBe(true);
  expect(statSync(join(root, "root/a.txt")).mode).toBe(mode);
  expect(readdirSync(join(root, "root")).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

it("returns JSON and YAML as written, and parses them for select", async () => {
  const { text, error } = await served({
    "root/d.json": '\ufeff{ "a": 1 }',
    "root/d.yaml": "# note\na: 9007199254740993\n",
    "root/bad.json": "{oops",
  });
  expect([await text("read", { p: "d.json" }), await text("pick", { p: "d.json" })]).toEqual([
    '{ "a": 1 }',
    "1",
  ]);
  expect([await text("read", { p: "d.yaml" }), await text("pick", { p: "d.yaml" })]).toEqual([
    "# note\na: 9007199254740993\n",
    "9007199254740993",
  ]);
  expect(await text("read", { p: "bad.json" })).toBe("{oops");
  expect(await error("pick", { p: "bad.json" })).toContain("is not valid JSON");
});

it.each([
  ["a: &a [*a]", "Line 1: *a stands inside its own anchor"],
  ["b: 1\na: !Ref b", "Line 2: This is not valid YAML: Unresolved tag"],
  ["a: 1\na: 2", 'Line 2: "a" is already set on line 1'],
  ["a:\n\u00a0\u00a0b: 1", "Line 2: This is a no-break"],
])("does not misread the YAML data %j", async (content, message) =>
  expect(await (await served({ "root/d.yaml": content })).error("pick", { p: "d.yaml" })).toContain(message),
);

it.each([
  ['{ "u": "http://a,]",\n  // note\n  "a": 1 }', "Line 2 has a comment"],
  ['{\n"a": [1,\n]}', "Line 2 has a trailing comma"],
  ['{ "a": NaN }', "Line 1 has NaN"],
  ["```json\n{}\n```", "Markdown fence"],
  ['{ "a": 1 }\n{ "a": 2 }', "on line 2"],
])("says what is wrong with the JSON data %j", async (content, message) =>
  expect(await (await served({ "root/d.json": content })).error("pick", { p: "d.json" })).toContain(message),
);

it("rounds no number in YAML data, and turns none into null", async () => {
  const { json } = await served({
    "root/d.yaml": "a: { maximum: +9007199254740993, b: 0x20000000000001, c: .inf, d: 1.5 }",
  });
  expect(await json("pick", { p: "d.yaml" })).toEqual({
    maximum: "9007199254740993",
    b: "9007199254740993",
    c: ".inf",
    d: 1.5,
  });
});

it("reads YAML data with old Mac line ends", async () =>
  expect(await (await served({ "root/d.yaml": "b: 1\ra: 2\r" })).text("pick", { p: "d.yaml" })).toBe("2"));

it("finds an accent however it is stored, in a name or a line", async () => {
  const { json } = await served({ "root/cafe\u0301.txt": "x\r\ncre\u0300me" });
  expect(await json("search", { p: "crème", c: "café.*" })).toEqual([
    { file: "cafe\u0301.txt", line: 2, text: "crème" },
  ]);
});

it("reads UTF-16, refuses a legacy code page by name, and returns an image as one", async () => {
  const files = {
    "root/wide.txt": Buffer.from("\ufeffé", "utf16le"),
    "root/old.txt": Buffer.from("a\ncaf\xe9", "latin1"),
    "root/p.png": Buffer.from([137]),
  };
  const { text, error, call } = await served(files);
  expect(await text("read", { p: "wide.txt" })).toBe("é");
  expect(await error("read", { p: "old.txt" })).toContain("Line 2 is not valid UTF-8");
  expect((await call("read", { p: "p.png" })).content).toEqual([
    { type: "image", mimeType: "image/png", data: "iQ==" },
  ]);
});

it("refuses a file over maxBytes", async () => {
  expect(await (await served({}, { maxBytes: 5 })).error("read", { p: "a.txt" })).toContain(
    "over the limit of 5 bytes",
  );
});

it.each([
  ["*.md", "a.md", true],
  ["*.md", "x/a.md", false],
  ["**/a?.[mt]d", "x/y/a1.md", true],
  ["x/**", "x/y/z", true],
  ["[!a-c]*", "b", false],
  ["{a,b{c,d}}", "bd", true],
  [`${"*a".repeat(40)}b`, "a".repeat(200), false],
])("glob %s on %s is %s", (pattern, path, matches) =>
  expect(compileGlob(pattern).matches(path)).toBe(matches),
);

describe.skipIf(process.platform === "win32")("a root with two names", () => {
  describe.each([
    ["link", "root"],
    ["root", "link"],
  ])("served as %s and asked for as %s", (written, asked) => {
    async function linked() {
      const server = await served(
        { "root/sub/c.key": "k" },
        { root: written, deny: ["*.pem", "sub/*.key", "hid"] },
      );
      const links = { link: "root", "root/out": "../outside.txt", "root/hid": "a.txt", "root/again": "sub" };
      for (const [name, target] of Object.entries(links)) symlinkSync(target, join(server.root, name));
      return { ...server, at: (path) => ({ p: join(realpathSync(server.root), asked, path), c: "new" }) };
    }

    it("reads, lists, finds and writes by an absolute path, and answers with relative ones", async () => {
      const { text, json, at } = await linked();
      expect(await text("read", at("sub/b.md"))).toBe("needle");
      expect((await json("list", at("sub"))).map(({ path }) => path)).toEqual(["sub/b.md"]);
      expect(await json("glob", at("**/*.md"))).toEqual(["sub/b.md"]);
      expect(await json("write", at("new/n.txt"))).toEqual({ path: "new/n.txt", bytes: 3 });
    });

    it("keeps the root and deny", async () => {
      const { error, json, at } = await linked();
      for (const tool of ["read", "write"]) {
        for (const path of ["id.PEM", ".env.local", "sub/c.key", "again/c.key", "hid"])
          expect(await error(tool, at(path))).toContain("is denied");
        for (const path of ["out", "../outside.txt", "../root-sibling/c.txt", "../none/x"])
          expect(await error(tool, at(path))).toContain("outside the served folder");
      }
      expect(await error("glob", at("../*"))).toContain("outside the served folder");
      expect((await json("list", at("again"))).map(({ name }) => name)).toEqual(["b.md"]);
    });
  });
});

it("makes no folder called ~ or file:, and serves one that is there", async () => {
  const { error, text } = await served({ "root/~old/a.txt": "old" });
  for (const p of ["~/a.txt", "file:///a.txt"])
    expect(await error("write", { p, c: "x" })).toContain("not expanded");
  expect(await text("read", { p: "~old/a.txt" })).toBe("old");
  expect(await (await served({ "root/~/a.txt": "x" })).text("read", { p: "~/a.txt" })).toBe("x");
  expect(await (await served({}, { root: "~/notes" })).error("write", { p: "a", c: "x" })).toContain(
    "not expanded",
  );
});
