import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { childEnv, createClient, folder, mcpgen, ROOT } from "@mcpgen/testing";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { expect } from "vitest";

const inside = (parent) => readdirSync(join(ROOT, parent)).map((name) => `${parent}/${name}`);
export const EXAMPLES = [
  ...inside("examples").filter((path) => existsSync(join(ROOT, path, "manifest.yaml"))),
  ...inside("manifests").filter((path) => path.endsWith(".yaml")),
];

export function run(command, args, { cwd, env } = {}) {
  return new Promise((resolve) => {
    const child = execFile(command, args, { cwd, env: { ...process.env, ...env } }, (_, stdout, stderr) =>
      resolve({ code: child.exitCode, stdout, stderr }),
    );
    child.stdin.end();
  });
}

export async function succeeds(running) {
  const outcome = await running;
  expect(outcome.code, outcome.stdout + outcome.stderr).toBe(0);
  return outcome;
}

export const tsc = (args, cwd) =>
  run(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc"), ...args], { cwd });

/** What `npm install` would give, from this checkout. .ci/checks/ship.sh does the real install. */
export function linkPackages(project) {
  const packages = {
    mcpgen: ROOT,
    zod: join(ROOT, "packages/core/node_modules/zod"),
    vitest: join(ROOT, "node_modules/vitest"),
    "@types": join(ROOT, "node_modules/@types"),
  };
  mkdirSync(join(project, "node_modules"));
  for (const [name, path] of Object.entries(packages))
    symlinkSync(path, join(project, "node_modules", name), "junction");
}

/** Runs `generate` or `pack` into a scratch folder, and resolves to what it made. */
export async function ship(name, args) {
  const path = join(folder(), name);
  return { path, ...(await succeeds(mcpgen([...args, "-o", path]))) };
}

/** A client of `node ARGS`, started away from its files. */
export async function start(args, env, answers) {
  const client = createClient("2026-07-28", answers);
  const place = { cwd: tmpdir(), env: childEnv(env), stderr: "ignore" };
  await client.connect(new StdioClientTransport({ command: process.execPath, args, ...place }));
  return client;
}

export async function listing(client) {
  const { tools, resources, prompts } = client.getServerCapabilities();
  return {
    server: client.getServerVersion(),
    instructions: client.getInstructions(),
    tools: tools ? (await client.listTools()).tools : [],
    resources: resources ? (await client.listResources()).resources : [],
    templates: resources ? (await client.listResourceTemplates()).resourceTemplates : [],
    prompts: prompts ? (await client.listPrompts()).prompts : [],
  };
}

/** A manifest with every way to name a file or a handler, and schemas that zod alone would not enforce. */
export const KITCHEN = {
  "manifest.yaml": `
name: Kitchen sink
version: "1.10"
include: [more/tools.yaml]
env:
  TOKEN: { secret: true, optional: true }
  GREETING: { default: Hello, description: What to say. }
sources:
  db: { type: sqlite, path: state/notes.db, writable: true, init: "create table if not exists notes (text)" }
  docs: { type: files, root: docs, deny: ["*.draft"] }
tools:
  add-note:
    input: { text: string }
    sql: ["insert into notes values ({{text}})", "select count(*) as count from notes"]
  delete:
    description: "Say \`hi\`, \${once}.\\nOn two lines."
    input:
      name: { type: string, default: you }
    output: { text: string }
    handler: ./code/tools.ts#greet
  strict:
    inputSchema:
      type: object
      properties:
        tags: { type: array, contains: { const: a } }
        tree: { $ref: "#/$defs/node" }
        low: { type: integer }
      dependentRequired: { low: [tags] }
      $defs: { node: { type: object, properties: { next: { $ref: "#/$defs/node" } }, additionalProperties: false } }
    returns: accepted
  script: { command: [node, bin/script.mjs] }
  doc: { input: { path: string }, file: { source: docs, read: "{{path}}" } }
resources:
  table: { uri: "table://{row}{?wide}", input: { row: integer }, steps: [{ file: ../outside.json }] }
prompts:
  ask:
    input:
      tone: { type: string, complete: [warm, cold] }
      who: { type: string, optional: true, complete: { handler: ./code/tools.ts#names } }
    body: "Be {{tone}}"
tests:
  - { tool: add-note, input: { text: one } }
  - { tool: delete }
  - { tool: strict, input: { tags: [a], low: 1, tree: { next: {} } } }
  - { tool: strict, input: { tags: [b] } }
  - { tool: strict, input: { low: 1, tree: { next: { other: 1 } } } }
  - { tool: doc, input: { path: a.md } }
  - { resource: "table://1" }
  - { prompt: ask, input: { tone: warm } }
`,
  "more/tools.yaml": "tools:\n  old: { handler: ./old.js#old }\n  near: { file: near.txt }\n",
  "more/old.js": 'module.exports = { old: () => require("node:path").basename(__dirname) };',
  "more/near.txt": "near",
  "code/tools.ts": `import { readFileSync } from "node:fs";
import type { Handler } from "mcpgen";
import { shout } from "./shout";
import type { Reply } from "./types.js";

console.log("loading");
const mark = readFileSync(new URL("./mark.txt", import.meta.url), "utf8");
export const greet: Handler<{ name: string }, Reply> = ({ name }, { env }) => ({
  text: shout(\`\${env.GREETING} \${name}\${mark}\`),
});
export const names = () => ["World"];
`,
  "code/shout.ts": `export const __dirname = import.meta.dirname;
export const shout = (text: string): string => (__dirname.endsWith("code") ? text.toUpperCase() : text);`,
  "code/types.ts": "export interface Reply { text: string }",
  "code/mark.txt": "!",
  "bin/script.mjs": 'import { word } from "./word.mjs"; console.log(word);',
  "bin/word.mjs": 'export const word = "scripted";',
  "docs/a.md": "A",
  "docs/b.draft": "unpublished-draft",
  "docs/.env": "KEY=nested-secret",
  "docs/id_rsa": "key-material",
  ".env": "TOKEN=top-secret-value",
  "unrelated.txt": "never-named",
  "../outside.json": "[1]",
};

/** The manifest's folder, in a scratch folder of its own. */
export function kitchen(changes = {}) {
  const files = Object.entries({ ...KITCHEN, ...changes }).map(([name, text]) => [
    join("server", name),
    text,
  ]);
  return join(folder(Object.fromEntries(files)), "server");
}
