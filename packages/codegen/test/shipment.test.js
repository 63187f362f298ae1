import { createHash } from "node:crypto";
import { chmodSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { readManifest } from "@mcpgen/core/manifest";
import { folder } from "@mcpgen/testing";
import { describe, expect, test } from "vitest";
import { handlerPackages } from "../src/generate/packages.ts";
import { serverJson } from "../src/pack/registry.ts";
import { semverOf } from "../src/project/identity.ts";
import { pathVariables } from "../src/project/path-variables.ts";
import { gather } from "../src/project/shipment.ts";

function read(keys, files = {}) {
  const root = folder({ "manifest.yaml": { name: "My server", ...keys }, ...files });
  const { manifest, diagnostics } = readManifest(root);
  expect(diagnostics).toEqual([]);
  return { root, manifest };
}

const P = "{{@env.P}}";
const running = (command) => ({ tools: { t: { command } } });
const serving = (source) => ({ sources: { s: source } });

test.each([
  [".", running({ run: ["git", "log"], cwd: P }), "directory", true],
  ["../elsewhere", running({ run: ["git", "log"], cwd: P }), "directory", true],
  [".", running(["git", "-C", P, "log"]), "directory", true],
  [".", serving({ type: "mcp", run: ["files-server", `--root=${P}`] }), "directory", true],
  ["none", serving({ type: "files", root: P }), "directory", true],
  ["none.db", serving({ type: "sqlite", path: P }), "file", true],
  [".", running({ run: ["python3", "tool.py"], cwd: P }), "directory", false],
  ["docs", running({ run: ["ls"], cwd: P }), "directory", false],
  ["docs", serving({ type: "files", root: P }), "directory", false],
  ["none", serving({ type: "files", root: P, writable: true }), "directory", false],
  ["new.db", serving({ type: "sqlite", path: P, writable: true })],
  ["docs", running(["npm", "run", P])],
])("a variable whose default is %s, in %j", (fallback, keys, type, losesDefault) => {
  const { manifest } = read(
    { env: { P: { default: fallback } }, ...keys },
    { "tool.py": "", "docs/a.md": "" },
  );
  expect(pathVariables(manifest).get("P")).toEqual(type && { type, losesDefault });
});

describe("what is shipped", () => {
  const sources = { all: { type: "files", root: "{{@env.ROOT}}", deny: ["*.draft"] } };

  test("only what the manifest names, or --include", async () => {
    const tools = {
      a: { steps: [{ file: "a.txt" }], fallback: { file: { glob: "lists/*.csv" } } },
      b: { content: [{ type: "image", file: "b.png" }] },
      d: { returns: { file: "not-a-reference.txt" } },
      c: { command: ["python3", "--config=c.toml", "c.py"] },
    };
    const named = ["a.txt", "b.png", "c.py", "c.toml", "extra/e.bin", "lists/d.csv"];
    const files = [...named, "lists/other.txt", "not-a-reference.txt"].map((name) => [name, "x"]);
    const { manifest } = read({ tools }, Object.fromEntries(files));
    expect([...(await gather(manifest, { include: ["extra"] })).data.keys()].sort()).toEqual(named);
    await expect(gather(manifest, { include: ["*.none"] })).rejects.toThrow('No file matches "*.none"');
  });

  test("of a folder, nothing denied, private, linked from outside, or made by an earlier run", async () => {
    const hidden = [".env", ".ENV.local", "prod.env", ".git/config", "b.draft", "tls.key", "out/server.mjs"];
    const files = Object.fromEntries(["a.txt", ...hidden].map((name) => [`docs/${name}`, "A=1"]));
    const { root, manifest } = read({ env: { ROOT: { default: "docs" } }, sources }, files);
    if (process.platform !== "win32") {
      symlinkSync(join(root, "manifest.yaml"), join(root, "docs/outside.txt"));
      symlinkSync(join(root, "docs/.env"), join(root, "docs/innocent.txt"));
    }
    const { data } = await gather(manifest, { output: join(root, "docs/out"), include: ["docs/.env"] });
    expect([...data.keys()]).toEqual(["docs/a.txt"]);
  });

  test("what a server wrote into a hidden folder, only with --include", async () => {
    const db = { type: "sqlite", path: ".data/notes.db", writable: true };
    const { manifest } = read({ sources: { db } }, { ".data/notes.db": "mine" });
    expect((await gather(manifest)).data.size).toBe(0);
    const { data } = await gather(manifest, { include: [".data"] });
    expect(data.get(".data/notes.db").writable).toBe(true);
  });

  test("an absolute path stays behind, with a warning", async () => {
    const elsewhere = folder({ "a.txt": "" });
    const { data, warnings } = await gather(
      read({ env: { ROOT: { default: elsewhere } }, sources }).manifest,
    );
    expect([data.size, ...warnings]).toEqual([0, `${elsewhere} is an absolute path, so it is not included.`]);
  });

  test("a path with a backslash gets a warning", async () => {
    const { manifest } = read({ tools: { a: { file: { glob: "lists\\*.csv" } } } }, { "lists/a.csv": "" });
    const { data, warnings } = await gather(manifest);
    expect([...data.keys(), ...warnings]).toEqual([
      "lists/a.csv",
      expect.stringContaining("has a backslash"),
    ]);
  });

  test("a program from beside the manifest, wherever it runs, and still executable", async () => {
    const tools = { a: { command: { run: ["./tool.sh"], cwd: "work" } } };
    const { root, manifest } = read({ tools }, { "tool.sh": "#!/bin/sh", "work/a.txt": "" });
    chmodSync(join(root, "tool.sh"), 0o755);
    const { data } = await gather(manifest);
    expect([data.get("tool.sh").executable, data.get("work/a.txt").executable]).toEqual([true, false]);
  });

  test("a database's log only when it holds something", async () => {
    const sources = { a: { type: "sqlite", path: "a.db" }, b: { type: "sqlite", path: "b.db" } };
    const files = { "a.db": "", "a.db-wal": "", "b.db": "", "b.db-wal": "writes" };
    expect([...(await gather(read({ sources }, files).manifest)).data.keys()]).toEqual([
      "a.db",
      "b.db",
      "b.db-wal",
    ]);
  });

  test("a database's certificates, and not its key", async () => {
    const url = "postgres://me:{{@env.PASS}}@db.example/a?sslrootcert=ca.pem&sslcert=me.pem&sslkey=key.pem";
    const keys = { env: { PASS: { secret: true } }, sources: { db: { type: "postgres", url } } };
    const { manifest } = read(keys, { "ca.pem": "", "me.pem": "", "key.pem": "" });
    expect([...(await gather(manifest)).data.keys()]).toEqual(["ca.pem", "me.pem"]);
  });

  test("a folder to run in that lies elsewhere stays behind, with a warning", async () => {
    const { base, warnings } = await gather(
      read({ tools: { a: { command: { run: ["ls"], cwd: ".." } } } }).manifest,
    );
    expect([base, ...warnings]).toEqual(["", "A program runs in .., and that folder is not included."]);
  });

  test("the handlers' packages keep their versions, and one that would not install is named", async () => {
    const { manifest } = read(
      { tools: { a: { handler: "./a.ts" } } },
      {
        "a.ts":
          'import "@s/pad/deep"; import "near"; import "zod"; import "node:fs"; import "path"; // import "no"',
        "package.json": {
          dependencies: { "@s/pad": "^1.2.0", near: "workspace:*", zod: "^3.23.0" },
          devDependencies: { "@types/s__pad": "1" },
        },
      },
    );
    const shipment = await gather(manifest);
    expect(handlerPackages(shipment, { zod: "~4.6.7" })).toEqual({
      dependencies: { "@s/pad": "^1.2.0" },
      types: { "@types/s__pad": "1" },
    });
    expect([...shipment.warnings]).toEqual([
      expect.stringContaining('imports "near"'),
      expect.stringContaining("written for ^3.23.0"),
    ]);
  });

  test("neither a secret's default nor the tests", async () => {
    const env = { KEY: { secret: true, default: "default-key" } };
    const tests = [{ tool: "a", env: { KEY: "test-key" } }];
    const { manifest, warnings } = await gather(
      read({ env, tools: { a: { returns: "a" } }, tests }).manifest,
    );
    expect(JSON.stringify(manifest)).not.toMatch(/default-key|test-key/);
    expect([...warnings].join()).toContain("The default of KEY is left out");
  });

  test.each([
    ["the manifest", { returns: "s3cret-value" }, {}, "the value of the secret KEY"],
    ["a.txt", { file: "a.txt" }, { "a.txt": "is s3cret-value" }, "the value of the secret KEY"],
    [
      "b.ts",
      { handler: "./a.ts" },
      { "a.ts": 'import "./b.js"', "b.ts": '"s3cret-value"' },
      "the value of the secret KEY",
    ],
    [
      "a.pem",
      { file: "a.pem" },
      { "a.pem": `-----BEGIN ${"PRIVATE"} KEY-----\n${"A".repeat(64)}` },
      "a private key",
    ],
  ])("a secret in %s stops it", async (where, a, files, what) => {
    const { manifest } = read(
      { env: { KEY: { secret: true } }, tools: { a } },
      { ".env": "KEY=s3cret-value", ...files },
    );
    await expect(gather(manifest)).rejects.toThrow(`${where} holds ${what}`);
  });
});

test.each([
  [undefined, "0.0.0"],
  ["1.10", "1.10.0"],
  ["v2.0.1-rc.1", "2.0.1-rc.1"],
  ["2026.01.05", "2026.1.5"],
  ["latest", "0.0.0-latest"],
])("the version %s is published as %s", (version, semver) => {
  expect(semverOf({ version })).toBe(semver);
});

describe("server.json", () => {
  test("names the packages, the remote and the variables", () => {
    const keys = {
      description: "long ".repeat(30),
      websiteUrl: "https://github.com/octo/notes",
      env: { KEY: { secret: true } },
      server: {
        publicUrl: "https://tools.example.com/mcp",
        auth: { tokens: [{ id: "a", token: "{{@env.KEY}}" }] },
      },
    };
    const { root, manifest } = read(keys, { "notes.mcpb": "zip" });
    const packages = [
      "ghcr.io/octo/notes:1",
      "https://github.com/octo/notes/releases/download/v1/notes.mcpb",
    ];
    const listed = serverJson(manifest, { packages, folder: root }, expect.unreachable);
    expect(listed.description).toHaveLength(100);
    expect(listed).toMatchObject({
      name: "io.github.octo/my-server",
      packages: [
        { registryType: "oci", environmentVariables: [{ name: "KEY", isRequired: true, isSecret: true }] },
        { registryType: "mcpb", fileSha256: createHash("sha256").update("zip").digest("hex") },
      ],
      remotes: [
        {
          type: "streamable-http",
          url: "https://tools.example.com/mcp",
          headers: [{ name: "Authorization" }],
        },
      ],
    });
  });

  test.each(["notes.mcpb", "./notes.mcpb", "@scope/notes", "http://example.com/notes.mcpb", ""])(
    "the package %j is neither an image nor a published bundle",
    (identifier) => {
      const { root, manifest } = read({}, { "notes.mcpb": "zip" });
      expect(() => serverJson(manifest, { packages: [identifier], folder: root }, () => {})).toThrow(
        "is neither",
      );
    },
  );

  test.each([
    ["https://cdn.example.com/a.mcpb", 1],
    ["https://github.com/octo/a/raw/main/a.mcpb", 1],
    ["https://gitlab.com/octo/group/a/-/releases/v1/downloads/a.mcpb", 0],
    ["registry.example.com/octo/a:1", 1],
    ["localhost:5000/a", 1],
    ["octo/a:1.0", 0],
  ])("warns where the registry would refuse %s", (identifier, count) => {
    const { root, manifest } = read({}, { "a.mcpb": "zip" });
    const warnings = [];
    serverJson(manifest, { name: "a.b/c", packages: [identifier], folder: root }, (text) =>
      warnings.push(text),
    );
    expect(warnings).toEqual(Array(count).fill(expect.stringContaining("The MCP registry")));
  });

  test("keeps the icons that the registry's schema takes, as URIs", () => {
    const icons = [
      { src: "https://example.com/my icon.png", sizes: ["48x48"] },
      { src: "data:image/png;base64,AA==" },
      { src: "https://example.com/a.gif", mimeType: "image/gif" },
    ];
    const { root, manifest } = read({ icons });
    expect(serverJson(manifest, { folder: root }, () => {}).icons).toEqual([
      { src: "https://example.com/my%20icon.png", sizes: ["48x48"] },
    ]);
  });

  test("says what is missing before it can be published", () => {
    const { root, manifest } = read({});
    const warnings = [];
    serverJson(manifest, { folder: root }, (warning) => warnings.push(warning));
    expect(warnings).toEqual([expect.stringContaining("--name"), expect.stringContaining("--package")]);
    const packages = ["https://example.com/gone.mcpb"];
    expect(() => serverJson(manifest, { packages, folder: root }, () => {})).toThrow("--format mcpb");
  });
});
