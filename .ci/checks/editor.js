import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [tools, project, ...manifests] = process.argv.slice(2);
const require = createRequire(join(tools, "index.js"));
const { TextDocument } = require("vscode-languageserver-textdocument");
const service = require("yaml-language-server").getLanguageService({
  // Files only: a schema that needed the network would fail here.
  schemaRequestService: async (uri) => readFileSync(new URL(uri), "utf8"),
  workspaceContext: { resolveRelativePath: (path, base) => new URL(path, base).href },
});
service.configure({ validate: true, hover: true, completion: true, customTags: [] });

const scaffold = readFileSync(join(project, "manifest.yaml"), "utf8");
const [modeline] = scaffold.split("\n");
let count = 0;
const open = (text) =>
  TextDocument.create(
    pathToFileURL(join(project, `${count++}.yaml`)).href,
    "yaml",
    1,
    `${modeline}\n${text}`,
  );
const problemsOf = async (text) =>
  (await service.doValidation(open(text), false)).map(
    ({ range, message }) => `${range.start.line}: ${message}`,
  );

/** Asks at the place of the ‸. */
function at(text, ask) {
  const document = open(text.replace("‸", ""));
  return ask(document, document.positionAt(modeline.length + 1 + text.indexOf("‸")));
}

assert.deepEqual(await problemsOf(scaffold), []);
for (const path of manifests) assert.deepEqual(await problemsOf(readFileSync(path, "utf8")), [], path);
assert.match((await problemsOf("name: a\ntools:\n  a:\n    retruns: b\n")).join(), /retruns/);

const TOOL = "name: a\ntools:\n  a:\n";
for (const [text, wanted] of [
  ["name: a\n‸", "tools"],
  [`${TOOL}    ‸`, "http"],
  [`${TOOL}    http:\n      url: /\n      ‸`, "paginate"],
  [`${TOOL}    steps:\n      - id: a\n        ‸`, "sql"],
  [`${TOOL}    input:\n      id: ‸`, "integer"],
  [`${TOOL}    input:\n      id:\n        type: string\n        ‸`, "pattern"],
  [`${TOOL}    input:\n      id:\n        type: ‸`, "boolean"],
  ["name: a\nsources:\n  a:\n    type: ‸", "postgres"],
  ["name: a\nsources:\n  a:\n    type: files\n    ‸", "root"],
  ["name: a\ntests:\n  - tool: a\n    ‸", "mock"],
]) {
  const { items } = await at(text, (document, position) => service.doComplete(document, position, false));
  assert.ok(
    items.some(({ label }) => label === wanted),
    `No "${wanted}" after:\n${text}\n${items.map(({ label }) => label)}`,
  );
}

for (const [text, wanted] of [
  ["na‸me: a", "name"],
  [`${TOOL}    time‸out: 5s`, "whole call"],
  [`${TOOL}    ht‸tp: /`, "HTTP request"],
  [`${TOOL}    input:\n      id: { mini‸mum: 1 }`, "least"],
  ["name: a\ntests:\n  - mock:\n      - unreach‸able: true", "cannot be reached"],
]) {
  const hover = await at(text, (document, position) => service.doHover(document, position));
  assert.match(hover?.contents.value ?? "", new RegExp(wanted), text);
}
console.log(`yaml-language-server completes, explains, and accepts ${manifests.length + 1} manifests.`);
