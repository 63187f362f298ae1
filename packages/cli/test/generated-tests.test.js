// The tests and comments that `generate` carries over.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { folder } from "@mcpgen/testing";
import { expect, test } from "vitest";
import { linkPackages, run, ship, succeeds, tsc } from "./shipped/helpers.js";

// Written in one piece, vitest would obey it in this file too.
const PRAGMA = ["@vitest", "environment jsdom"].join("-");

const MANIFEST = `
name: desk
include: [more.yaml]
env:
  KEY: { secret: true }
  PAGES: { default: pages }
sources:
  api: { type: http, url: "https://api.example.com", auth: { bearer: "{{@env.KEY}}" } }
  db: { type: sqlite, path: notes.db, writable: true, init: "create table if not exists notes (text)" }
  pages: { type: files, root: "{{@env.PAGES}}" }
tools:
  rename:
    # @ts-expect-error
    input: { id: integer }
    # */ and \u2028throw new Error("escaped") \u2029throw 1
    http: { method: PATCH, url: "/items/{{id}}", json: { id: "{{id}}" } } # the-real-secret-1
  note: { sql: ["insert into notes values (1)", "select count(*) as count from notes"] }
  page: { input: { path: string }, file: { source: pages, read: "{{path}}" } }
  who: { scopes: [read], confirm: Sure?, returns: "{{@caller.id}}" }
  double: { input: { n: number }, handler: ./double.ts }
  old: { handler: ./old.js#old }
  log: { command: [git, log] }
prompts:
  ask: { body: "${PRAGMA}" }
tests:
  # ${PRAGMA}
  - name: "sends a \`long\` id, \${exactly} */"
    tool: rename
    input: { id: 12345678901234567890 }
    mock:
      - request: { headers: { authorization: Bearer test-key }, body: '{"id":12345678901234567890}' }
        json: { id: 12345678901234567890, tags: { constructor: 1 }, more: 1 }
    expect: { json: { id: 12345678901234567890, tags: {} } }
  - { name: fails, tool: rename, input: { id: 1 }, mock: [{ request: /items/1, status: 404 }], expect: { error: "404" } }
  - { name: leaks, tool: rename, env: { KEY: the-real-secret-1 } }
  - { tool: note }
  - { name: fixture, tool: page, input: { path: a.md }, env: { PAGES: test/pages }, expect: { text: A } }
  - { name: caller, tool: who, caller: { id: ann, scopes: [read] }, expect: { matches: "^a/?\\\\w+$" } }
  - { name: declines, tool: who, caller: { scopes: [read] }, answers: decline, expect: { error: true } }
  - { tool: double, input: { n: 2 }, expect: { json: 4 } }
  - { tool: old, expect: { contains: [o, ld] } }
  - { tool: log, mock: [{ command: [git], result: none }], expect: { text: none } }
  - { prompt: ask, expect: { text: "${PRAGMA}" } }
`;

/** What its owner might add. */
const MISTAKES = `
test("mistakes", async () => {
  const call = (keys: object) => server.call(keys);
  await expect(call({ tool: "not" })).rejects.toThrow('There is no tool "not". Did you mean "note"?');
  await expect(call({ tool: "old", mocks: [] })).rejects.toThrow('There is no key "mocks"');
  await expect(call({ tool: "old", mock: [{ sql: "a" }] })).rejects.toThrow("mock.0: Nothing used this mock");
  await expect(call({ tool: "old", answers: "accept" })).rejects.toThrow("asked the user nothing");
  await expect(call({ tool: "log" })).rejects.toThrow("No mock fits this");
  const logs = ["a", "b"].map((result) => call({ tool: "log", mock: [{ command: ["git"], result }] }));
  expect((await Promise.all(logs)).map(({ text }) => text)).toEqual(["a", "b"]);
});`;

/** The titles of the tests, by how they ended. */
async function outcomesIn(cwd) {
  const { stdout } = await run(
    process.execPath,
    ["node_modules/vitest/vitest.mjs", "run", "--reporter=json"],
    { cwd },
  );
  const [{ assertionResults, message }] = JSON.parse(stdout).testResults;
  expect(message).toBe("");
  const titles = (wanted) =>
    assertionResults.filter(({ status }) => status === wanted).map(({ title }) => title);
  return { passed: titles("passed").length, failed: titles("failed"), todo: titles("todo") };
}

test("the tests compile and pass, and fail when the generated code is broken", async () => {
  const server = folder({
    "manifest.yaml": MANIFEST,
    "more.yaml": "tests: [{ name: sees an earlier write, tool: note, expect: { json: [{ count: 2 }] } }]",
    "double.ts": "export default ({ n }: { n: number }) => n * 2;",
    "old.js": 'module.exports = { old: () => "old" };',
    "test/pages/a.md": "A",
    ".env": "KEY=the-real-secret-1",
  });
  const { path, stderr } = await ship("project", ["generate", server]);
  expect(stderr).toContain(
    'The test "leaks" is only a test.todo, because it holds the value of the secret KEY',
  );
  expect(stderr).toMatch(/The comment at .*manifest.yaml:16 is left out, because it holds the value/);
  const read = (file) => readFileSync(join(path, file), "utf8");
  const edit = (file, from, to) => writeFileSync(join(path, file), read(file).replace(from, to));
  expect(read("test/server.test.ts") + read("src/tools/rename.ts")).not.toContain("the-real-secret-1");
  edit("test/server.test.ts", /$/, MISTAKES);
  // vitest would compile a linked package, and leaves an installed one alone.
  edit("vitest.config.ts", "test: {", "test: { server: { deps: { external: [/dist.(library|runtime)/] } },");
  linkPackages(path);
  await succeeds(tsc(["-p", "test"], path));
  expect(await outcomesIn(path)).toEqual({ passed: 12, failed: [], todo: ["leaks"] });
  expect(readdirSync(path)).not.toContain("notes.db");

  edit("src/handlers/double.ts", "* 2", "* 3");
  edit("src/tools/rename.ts", "/items/", "/things/");
  expect((await outcomesIn(path)).failed).toEqual(["fails", "double"]);
});
