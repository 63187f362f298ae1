// What a release promised. Lines may be added to released/surface.txt, and none removed. The files in
// released/format-1 stay as that release wrote them, whatever becomes of the examples that they came from;
// a new key gets a new file.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { connect, folder, mcpgen, ROOT } from "@mcpgen/testing";
import { expect, it } from "vitest";
import { HELPERS } from "../../core/src/template/helpers.js";
import { keysOf, variables } from "./released-names.js";

const RELEASED = join(import.meta.dirname, "released");
const FORMAT_1 = join(RELEASED, "format-1");

const read = (...path) => readFileSync(join(ROOT, ...path), "utf8");
const captures = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);

async function exportsOf(name, { types, default: code }) {
  const declared = types
    ? captures(read(types), /^export (?:type )?\{(.*?)\}/gms).flatMap((list) => list.match(/\b[A-Z]\w+/g))
    : [];
  const values = code ? Object.keys(await import(pathToFileURL(join(ROOT, code)).href)) : [];
  return [
    `entry ${name}`,
    ...[...new Set([...declared, ...values])].map((member) => `export ${name} ${member}`),
  ];
}

async function commandsUnder(words) {
  const [help] = (await mcpgen([...words, "--help"])).stdout.split(/^Examples?:/m);
  const flags = captures(help, /^ {2}((?:-\w, )?--[\w-]+)/gm).map((flag) =>
    ["flag", ...words, flag].join(" "),
  );
  const choices = help.split(/^ {2}(?=-)/m).flatMap((option) => {
    const [, flag, list = ""] = /(--[\w-]+).*\(choices:(.*?)(?:default:|\))/s.exec(option) ?? [];
    return captures(list, /"(.*?)"/g).map((value) => ["choice", ...words, flag, value].join(" "));
  });
  const names = captures(help.replace(/^Arguments:.*?\n\n/ms, ""), /^ {2}(?!help)([a-z]+) /gm);
  const inner = await Promise.all(
    names.map(async (name) => [
      ["command", ...words, name].join(" "),
      ...(await commandsUnder([...words, name])),
    ]),
  );
  return [...flags, ...choices, ...inner.flat()];
}

it("keeps its exports, commands, flags, rule ids, keys, functions and variables", async () => {
  const entries = Object.entries(JSON.parse(read("package.json")).exports);
  const exported = await Promise.all(
    entries.map(([name, target]) => exportsOf(name.replace(".", "mcpgen"), target)),
  );
  // CI checks that the rules page shows each rule's real output.
  const rules = captures(read("docs", "rules.md"), /^(?:### |\| `)([a-z]+(?:-[a-z]+)+)/gm).map(
    (id) => `rule ${id}`,
  );
  const lines = [
    ...exported.flat(),
    ...(await commandsUnder([])),
    ...rules,
    ...keysOf(JSON.parse(read("dist", "mcpgen.schema.json"))),
    ...[...HELPERS.keys()].map((name) => `function ${name}`),
    ...variables(),
  ].sort();
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot(join(RELEASED, "surface.txt"));
}, 180_000);

it("keeps its exit codes", async () => {
  const cwd = folder({ "good.yaml": "name: x", "bad.yaml": "nmae: x" });
  const codeOf = async (...args) => (await mcpgen(["validate", ...args], { cwd })).code;
  expect([await codeOf("good.yaml"), await codeOf("bad.yaml"), await codeOf("--no-such-flag")]).toEqual([
    0, 1, 2,
  ]);
});

it("passes the tests of format 1 manifests", async () => {
  const runs = JSON.parse((await mcpgen(["test", FORMAT_1, "--format", "json"])).stdout);
  expect(runs).toHaveLength(readdirSync(FORMAT_1).length);
  expect(runs.filter(({ tests }) => tests.length === 0 || tests.some(({ passed }) => !passed))).toEqual([]);
});

it("has every key of the schema in a format 1 manifest, so that none can be dropped unnoticed", () => {
  const keys = new Set();
  JSON.parse(read("dist", "mcpgen.schema.json"), (_, value) => {
    if (value?.additionalProperties === false) for (const key of Object.keys(value.properties)) keys.add(key);
    return value;
  });
  const written = readdirSync(FORMAT_1, { recursive: true })
    .filter((path) => path.endsWith(".yaml"))
    .flatMap((path) => captures(readFileSync(join(FORMAT_1, path), "utf8"), /(\w+):\s/g));
  expect(keys.size).toBeGreaterThan(100);
  expect([...keys].filter((key) => !written.includes(key))).toEqual([]);
});

it("opens a released tasks database with today's example, and adds to a released audit log", async () => {
  const cwd = folder({
    "manifest.yaml": `${read("examples", "tasks", "manifest.yaml")}\nserver: { audit: audit.jsonl }\n`,
  });
  cpSync(join(RELEASED, "stored"), cwd, { recursive: true });
  cpSync(join(ROOT, "examples", "tasks", "skills"), join(cwd, "skills"), { recursive: true });
  const before = readFileSync(join(cwd, "audit.jsonl"), "utf8");
  const client = await connect("v1", cwd, { env: { TASKS_DB: "tasks.db" } });
  const { contents } = await client.readResource({ uri: "task://1" });
  expect(JSON.parse(contents[0].text)).toMatchObject({
    title: "Réserver un train",
    notes: "Window seat",
    priority: "high",
    due: "2027-01-15",
  });
  await client.call("list_tasks");
  const after = readFileSync(join(cwd, "audit.jsonl"), "utf8");
  expect(after.startsWith(before)).toBe(true);
  expect(Object.keys(JSON.parse(after.trimEnd().split("\n").at(-1)))).toEqual(
    expect.arrayContaining(Object.keys(JSON.parse(before))),
  );
});

it("opens a released memory database with today's manifest", async () => {
  const cwd = folder({ "manifest.yaml": read("manifests", "memory.yaml") });
  cpSync(join(RELEASED, "stored"), cwd, { recursive: true });
  const { stdout } = await mcpgen(["call", ".", "recall", "query=midi"], {
    cwd,
    env: { MEMORY_DB: "memory.db" },
  });
  expect(JSON.parse(stdout)).toMatchObject([{ id: 1, text: "Le café ferme à midi" }]);
});
