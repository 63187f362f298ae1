// Whatever is done to a shipped manifest, it is either reported or served.
// MUTATIONS=2000 tries more of them.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { folder, ROOT, SEEDED } from "@mcpgen/testing";
import { floor } from "@mcpgen/testing/floor";
import fc from "fast-check";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { ManifestError } from "../src/api/diagnostics.js";
import { readManifest } from "../src/manifest/read.js";
import { openService } from "../src/open.js";
import { Failure } from "../src/support/failure.js";
import { valueAt } from "../src/support/values.js";
import { clientOf } from "./serve.js";

const RUNS = { ...SEEDED, numRuns: Number(process.env.MUTATIONS ?? 20) };
const SHIPPED = [
  ...readdirSync(join(ROOT, "examples")).map((name) => `examples/${name}/manifest.yaml`),
  ...readdirSync(join(ROOT, "manifests")).map((name) => `manifests/${name}`),
].filter((path) => path.endsWith(".yaml"));

const PIECES = [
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
const VALUES = [
  ...[
    undefined,
    null,
    true,
    0,
    -1,
    1.5,
    "",
    " ",
    "x",
    "constructor",
    "{{",
    "{{x}}",
    "{{this}}",
    "x://{a",
    "%",
  ],
  ...[[], [null], [[]], ["x"], {}, { x: null }, { toString: 1 }, { $ref: "#" }, { type: "array" }],
];

function* pathsIn(value, path = []) {
  if (path.length > 0) yield path;
  if (typeof value === "object" && value !== null)
    for (const [key, member] of Object.entries(value)) yield* pathsIn(member, [...path, key]);
}

function textMutations(original) {
  const edit = fc.tuple(fc.nat(original.length), fc.nat(40), fc.constantFrom(...PIECES));
  const apply = (text, [at, length, piece]) => text.slice(0, at) + piece + text.slice(at + length);
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => edits.reduce(apply, original));
}

/** Replaces or removes one value, or copies an entry from elsewhere to stand beside it. */
function dataMutations(original) {
  const data = parse(original, { merge: true });
  const path = fc.noBias(fc.constantFrom(...pathsIn(data)));
  const entry = fc.oneof(
    fc.constantFrom(...VALUES).map((value) => ({ value })),
    path.map((from) => ({ value: valueAt(data, from) })),
    path.map((from) => ({ value: valueAt(data, from), key: from.at(-1) })),
  );
  return fc.tuple(path, entry).map(([to, { value, key = to.at(-1) }]) => {
    const copy = structuredClone(data);
    valueAt(copy, to.slice(0, -1))[key] = value;
    return JSON.stringify(copy, null, 1);
  });
}

const SAMPLES = { integer: 1, number: 1, boolean: true, array: [], object: {} };
const argumentsFor = ({ properties = {} }) =>
  Object.fromEntries(
    Object.entries(properties).map(([name, field]) => [
      name,
      field.default ?? field.enum?.[0] ?? SAMPLES[field.type] ?? "1",
    ]),
  );

/** Asks once for everything that the server lists, and resolves to all that it answered. */
async function useEverything(client) {
  const has = client.getServerCapabilities();
  const { tools = [] } = has.tools ? await client.listTools() : {};
  const { prompts = [] } = has.prompts ? await client.listPrompts() : {};
  const { resources = [] } = has.resources ? await client.listResources() : {};
  const { resourceTemplates = [] } = has.resources ? await client.listResourceTemplates() : {};
  const uris = [...resources, ...resourceTemplates].map(
    ({ uri, uriTemplate }) => uri ?? uriTemplate.replace(/\{.*?\}/g, "1"),
  );
  const answers = [
    ...tools.map(({ name, inputSchema }) => client.callTool({ name, arguments: argumentsFor(inputSchema) })),
    ...prompts.map(({ name, arguments: wanted = [] }) =>
      client.getPrompt({ name, arguments: Object.fromEntries(wanted.map((one) => [one.name, "1"])) }),
    ),
    ...uris.map((uri) => client.readResource({ uri })),
  ];
  return JSON.stringify(await Promise.all(answers.map((answer) => answer.catch(String))));
}

async function expectReportedOrServed(path, text, onServed) {
  writeFileSync(path, text);
  const reading = readManifest(path);
  for (const { file, line } of reading.diagnostics)
    if (file === path) expect(line).toBeLessThanOrEqual(text.split("\n").length);
  const opening = openService(path, {
    inherited: {},
    allowMissingEnv: true,
    intercept() {
      throw new Failure("Nothing outside is contacted.");
    },
  });
  if (reading.diagnostics.length > 0)
    return void (await expect(opening).rejects.toBeInstanceOf(ManifestError));
  const service = await opening;
  const client = await clientOf(service.createServer());
  expect(await useEverything(client)).not.toMatch(/.{0,80}failed unexpectedly.{0,80}/);
  onServed();
  await client.close();
  await service.close();
}

it.each(SHIPPED)("reports or serves any mutation of %s", { timeout: 600_000 }, async (shipped) => {
  const root = folder();
  cpSync(join(ROOT, dirname(shipped)), root, { recursive: true });
  const path = join(root, basename(shipped));
  const original = readFileSync(path, "utf8");
  const mutations = fc.oneof(textMutations(original), { arbitrary: dataMutations(original), weight: 3 });
  // The manifest as it was shipped is among them.
  const served = floor(1);
  await fc.assert(
    fc.asyncProperty(mutations, (text) => expectReportedOrServed(path, text, served)),
    { ...RUNS, examples: [[original]], endOnFailure: true },
  );
});
