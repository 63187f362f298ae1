import { randomUUID } from "node:crypto";
import { mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { folder, textOf, upstream } from "@mcpgen/testing";
import { expect, onTestFinished, test } from "vitest";
import { Reloader } from "../src/reload/reloader.js";
import { clientOf } from "./serve.js";

const manifestOf = (rest) => JSON.stringify({ name: "test", ...rest }, null, 2);
const saying = (text) => manifestOf({ tools: { say: { returns: text } } });

async function watched(files, options = () => ({})) {
  const root = folder(files);
  // A file written in the millisecond of the first reading would count as an edit.
  await sleep(2);
  const reloader = await Reloader.start(root, options(root));
  onTestFinished(() => {
    reloader.stop();
    return reloader.service.close();
  });
  const client = await clientOf(reloader.service.createServer());
  const write = (name, text) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  };
  /** Resolves to the errors of the reload that `act` causes. */
  const after = (act) =>
    new Promise((resolve) => {
      reloader.listeners.add(function hear({ errors }) {
        reloader.listeners.delete(hear);
        resolve(errors);
      });
      act();
    });
  return {
    root,
    reloader,
    client,
    write,
    after,
    save: (name, text) => after(() => write(name, text)),
    call: async (name, args) => textOf(await client.callTool({ name, arguments: args })),
  };
}

test("follows a save in place, by rename, and by delete and create", async () => {
  const { root, write, save, after, call } = await watched({ "manifest.yaml": saying("one") });
  const path = join(root, "manifest.yaml");
  await save("manifest.yaml", saying("two"));
  expect(await call("say")).toBe("two");
  for (const text of ["six", "ten"]) {
    write("draft", saying(text));
    await after(() => renameSync(join(root, "draft"), path));
    expect(await call("say")).toBe(text);
  }
  expect(await after(() => rmSync(path))).toMatchObject([{ rule: "missing-file" }]);
  expect(await call("say")).toBe("ten");
  await save("manifest.yaml", saying("back"));
  expect(await call("say")).toBe("back");
});

test.skipIf(process.platform === "win32")("follows the target of a link", async () => {
  const { root, after, save, call } = await watched({
    "manifest.yaml": saying("a"),
    "real/m.yaml": saying("b"),
  });
  symlinkSync(join(root, "real/m.yaml"), join(root, "link"));
  await after(() => renameSync(join(root, "link"), join(root, "manifest.yaml")));
  await save("real/m.yaml", saying("c"));
  expect(await call("say")).toBe("c");
});

test("follows includes: changed, broken, newly matched by a glob, and missing until created", async () => {
  const { save, call } = await watched({
    "manifest.yaml": manifestOf({ include: ["parts/**/*.yaml"] }),
    "parts/a.yaml": "tools: { a: { returns: first } }",
  });
  expect(await save("parts/a.yaml", "tools: [")).not.toEqual([]);
  expect(await call("a")).toBe("first");
  await save("parts/a.yaml", "tools: { a: { returns: second } }");
  expect(await call("a")).toBe("second");
  await save("parts/deep/b.yaml", "tools: { b: { returns: new } }");
  expect(await call("b")).toBe("new");
  expect(await save("manifest.yaml", manifestOf({ include: "later/c.yaml" }))).toMatchObject([
    { rule: "missing-file" },
  ]);
  await save("later/c.yaml", "tools: { c: { returns: found } }");
  await expect.poll(() => call("c")).toBe("found");
});

test("follows .env and --dotenv, and masks a changed secret", async () => {
  const env = { PLAIN: { default: "none" }, KEY: { secret: true } };
  const { save, call } = await watched(
    {
      "manifest.yaml": manifestOf({ env, tools: { say: { returns: "{{@env.PLAIN}} {{@env.KEY}}" } } }),
      "x.env": "KEY=first-key",
    },
    (root) => ({ dotenv: join(root, "x.env") }),
  );
  await save(".env", "PLAIN=second-key");
  expect(await call("say")).toBe("second-key ***");
  await save("x.env", "KEY=second-key");
  expect(await call("say")).toBe("*** ***");
  expect(await save("x.env", "")).toMatchObject([{ rule: "missing-env" }]);
});

test.each([
  [
    "a.ts",
    "b.ts",
    'import { word } from "./b.js"; export const run = (): string => word;',
    "export const word: string = ",
  ],
  [
    "a.mjs",
    "b.mjs",
    'import { word } from "./b.mjs"; export const run = () => word;',
    "await 1; export const word = ",
  ],
  ["a.js", "b.js", 'export const run = async () => (await import("./b.js")).word;', "export const word = "],
  ["a.cjs", "b.cjs", 'const { word } = require("./b.cjs"); exports.run = () => word;', "exports.word = "],
  ["a.mjs", "b.cjs", 'import b from "./b.cjs"; export const run = () => b.word;', "exports.word = "],
  ["a.ts", "b.json", 'import b from "./b.json"; export const run = () => b[0];', undefined],
])("reloads %s and the %s that it imports", async (entry, imported, code, prefix) => {
  const holding = (word) => (prefix ? `${prefix}"${word}";` : `["${word}"]`);
  const { save, call } = await watched({
    "manifest.yaml": manifestOf({ tools: { run: { steps: [{ handler: `./${entry}#run` }] } } }),
    "package.json": { type: "module" },
    [entry]: code,
    [imported]: holding("one"),
  });
  expect(await call("run")).toBe("one");
  await save(imported, holding("two"));
  expect(await call("run")).toBe("two");
  await save(entry, code.replace("=> ", '=> "+" + '));
  expect(await call("run")).toBe("+two");
});

test("a TypeScript module runs once, also when it is imported as .js", async () => {
  const { call } = await watched({
    "manifest.yaml": manifestOf({ tools: { a: { handler: "./a.ts" }, b: { handler: "./b.ts" } } }),
    "a.ts": "let n: number = 0; export default () => ++n;",
    "b.ts": 'export { default } from "./a.js";',
  });
  expect([await call("b"), await call("a"), await call("b")]).toEqual(["1", "2", "3"]);
});

test("handlers share modules, cycles and packages as they do unwatched, and keep their state until they change", async () => {
  const tools = { a: { handler: "./a.mjs" }, b: { handler: "./b.ts" } };
  const counter =
    'import "./a.mjs"; import { step } from "pkg"; let n = 0; export const next = () => (n += step);';
  const { save, call } = await watched({
    "manifest.yaml": manifestOf({ tools }),
    "node_modules/pkg/package.json": { type: "module", exports: { import: "./index.js" } },
    "node_modules/pkg/index.js": "export const step = await Promise.resolve(1);",
    "count.mjs": counter,
    "a.mjs": '#!/usr/bin/env node\nimport { next } from "./count.mjs"; export default () => next();',
    "b.ts": 'import { next } from "./count.mjs"; export default () => next() + import.meta.url.slice(-5);',
  });
  expect(await Promise.all([call("a"), call("b")])).toEqual(["1", "2/b.ts"]);
  await save("manifest.yaml", manifestOf({ tools, version: "2" }));
  expect(await call("a")).toBe("3");
  await save("count.mjs", `${counter}\n`);
  expect(await call("a")).toBe("1");
});

test("a broken handler is reported at its line, and the last good code serves though it had not loaded yet", async () => {
  const { save, call } = await watched({
    "manifest.yaml": manifestOf({ tools: { run: { handler: "./a.ts" } } }),
    "a.ts": 'export default () => "good";',
  });
  expect(await save("a.ts", '\nexport default () => "é" +;')).toMatchObject([
    { file: expect.stringMatching(/a\.ts$/), line: 2, column: 27, rule: "invalid-handler" },
  ]);
  expect(await call("run")).toBe("good");
  expect(await save("a.ts", 'export { default } from "./lib/b.js";')).toHaveLength(1);
  await save("lib/b.ts", 'export default () => "found";');
  await expect.poll(() => call("run")).toBe("found");
});

test("replaced handler modules and catalogs are freed", async () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  globalThis.loaded = [];
  const code = (n) =>
    `const held = {}; globalThis.loaded.push(new WeakRef(held)); export default () => held && ${n};`;
  const { reloader, save, call } = await watched({
    "manifest.yaml": manifestOf({ tools: { run: { handler: "./a.mjs" } } }),
    "a.mjs": code(0),
  });
  const catalogs = [];
  for (let n = 1; n <= 5; n++) {
    await save("a.mjs", code(n));
    expect(await call("run")).toBe(String(n));
    catalogs.push(new WeakRef(reloader.service.catalog));
  }
  const alive = (references) => {
    collect();
    return references.filter((reference) => reference.deref()).length;
  };
  await expect.poll(() => alive(globalThis.loaded)).toBe(1);
  await expect.poll(() => alive(catalogs)).toBe(1);
});

test("unchanged sources keep their connections, and a call in flight ends on its own version", async () => {
  let release;
  const gate = new Promise((resolve) => {
    release = resolve;
  });
  const api = await upstream(({ path }) => (path === "/slow" ? gate : { json: 1 }));
  const version = (label) =>
    manifestOf({
      env: { SEED: null },
      sources: {
        api: { type: "http", url: api.url },
        db: {
          type: "sqlite",
          path: ":memory:",
          writable: true,
          init: "create table t as select {{@env.SEED}} as n",
        },
      },
      tools: {
        ping: { http: "/ping" },
        bump: { sql: "update t set n = n + 1 returning n", select: "[0].n" },
        slow: {
          steps: [{ http: "/slow" }, { sql: "select n from t", select: "[0].n" }],
          returns: `${label} {{@result}}`,
        },
      },
    });
  const { reloader, save, call } = await watched({ "manifest.yaml": version("old"), ".env": "SEED=10" });
  expect([await call("ping"), await call("bump")]).toEqual(["1", "11"]);
  const slow = call("slow");
  await expect.poll(() => api.requests.length).toBe(2);

  await save("manifest.yaml", version("new"));
  expect(await call("bump")).toBe("12");
  const database = reloader.service.catalog.runtime.connections.get("db");
  let closings = 0;
  const close = database.close.bind(database);
  database.close = () => close(closings++);
  await save(".env", "SEED=20");
  expect([await call("bump"), closings]).toEqual(["21", 0]);

  release({ json: 1 });
  expect(await slow).toBe("old 12");
  await expect.poll(() => closings).toBe(1);
  expect(await call("slow")).toBe("new 21");
  expect(new Set(api.requests.map(({ socket }) => socket)).size).toBe(1);
});

test("a reload empties the cache and keeps the rate limits", async () => {
  const tools = { say: { returns: "{{@env.WORD}}", cache: "1h" }, rare: { returns: "ok", rateLimit: "1/h" } };
  const { save, call } = await watched({
    "manifest.yaml": manifestOf({ env: { WORD: null }, tools }),
    ".env": "WORD=one",
  });
  expect([await call("say"), await call("rare")]).toEqual(["one", "ok"]);
  await save(".env", "WORD=two");
  expect(await call("say")).toBe("two");
  expect(await call("rare")).toMatch(/rate limit/);
});

test("a subscription hears when an edit changes, removes or restores its resource", async () => {
  const holding = (text) => manifestOf({ resources: { note: { uri: "note://a", returns: text } } });
  const { client, save } = await watched({ "manifest.yaml": holding("one") });
  let heard = 0;
  client.setNotificationHandler("notifications/resources/updated", () => void heard++);
  await client.subscribeResource({ uri: "note://a" });
  for (const [index, text] of [holding("two"), saying("none"), holding("two")].entries()) {
    await save("manifest.yaml", text);
    await expect.poll(() => heard).toBe(index + 1);
  }
});

test.each([
  ["stay under the key and name of the start", {}, "kept"],
  ["follow the key and name in the workbench", { startBroken: true }, undefined],
])("stored records %s", async (_, options, found) => {
  const under = (name, letter) => manifestOf({ name, server: { stateKey: letter.repeat(32) }, tools: {} });
  const name = `records-${randomUUID()}`;
  const { reloader, save } = await watched({ "manifest.yaml": under(name, "a") }, () => options);
  const records = () => reloader.service.catalog.runtime.records.of({ name: "login", most: 1 });
  await records().set("ann", "kept", 60_000);
  for (const edit of [under(name, "b"), under("renamed", "a")]) {
    expect(await save("manifest.yaml", edit)).toEqual([]);
    expect(await records().get("ann")).toBe(found);
  }
});
