import { posix } from "node:path";
import type { Manifest, Named, OperationSpec, Reading } from "@mcpgen/core/manifest";
import { core } from "zod";
import { serverDefinitionOf } from "../project/definitions.js";
import { envExample } from "../project/env-example.js";
import { semverOf, slugOf, summaryOf } from "../project/identity.js";
import { isCommonJs } from "../project/modules.js";
import { type Installation, jsonFile, type OutputFile, type OutputFiles } from "../project/output.js";
import { nativePackagesOf } from "../project/packages.js";
import { urlPath } from "../project/paths.js";
import { secretFinder } from "../project/secrets.js";
import type { Shipment } from "../project/shipment.js";
import { type Comments, commented } from "../source/comments.js";
import { camelCase, kebabCase, Names, pascalCase } from "../source/names.js";
import { Code, finish, sourceOf } from "../source/value.js";
import { manifestComments } from "./comments.js";
import { Handlers } from "./handlers.js";
import { Imports } from "./imports.js";
import { DEFINERS, operationSource } from "./operation.js";
import { handlerPackages } from "./packages.js";
import { readme } from "./readme.js";
import { addTestData } from "./test-data.js";
import { TEST_PATHS, TEST_SCRIPTS, testFiles, VITEST } from "./tests.js";
import { vendorTarball } from "./vendor.js";

const SDK = "@modelcontextprotocol/server";
const OWN_NAMES = /^(src|dist|vendor|package(-lock)?\.json|tsconfig\.json|readme\.md|\.gitignore)(\/|$)/i;

const MAIN = `#!/usr/bin/env node
import { runServer } from "mcpgen/runtime";

await runServer(() => import("./server.js"));
`;

function tsconfig({ modules }: Shipment): OutputFile {
  const has = (extension: RegExp): boolean => [...modules.keys()].some((path) => extension.test(path));
  return jsonFile({
    compilerOptions: {
      target: "es2023",
      module: "nodenext",
      types: ["node"],
      strict: true,
      skipLibCheck: true,
      sourceMap: true,
      rootDir: "src",
      outDir: "dist",
      ...(has(/\.[cm]?js$/) && { allowJs: true }),
    },
    include: ["src", ...(has(/\.json$/) ? ["src/**/*.json"] : [])],
  });
}

function sources(
  { manifest }: Shipment,
  handlers: Handlers,
  home: string,
  comments: Comments,
): [string, OutputFile][] {
  const imports = new Imports("src/server.ts", handlers, ["defineServer", "URL"]);
  const way = urlPath(posix.join("..", home, "/"));
  const root = new Code(`new URL("${way}", import.meta.url)`);
  const definition = serverDefinitionOf(manifest, root, imports.link);
  const files: [string, OutputFile][] = [];
  for (const section of Object.keys(DEFINERS) as (keyof typeof DEFINERS)[]) {
    const names = Names.files();
    const locals = (manifest[section] as Named<OperationSpec>[]).map((spec) => {
      const file = `src/${section}/${names.claim(kebabCase(spec.name))}.ts`;
      const place = { file, manifest, handlers, comments: comments.at(section, spec.name) };
      files.push([file, { content: operationSource(spec, section, place) }]);
      return new Code(imports.add(file, "default", camelCase(spec.name), pascalCase(section.slice(0, -1))));
    });
    if (locals.length > 0) definition[section] = locals;
  }
  const header = ['import { defineServer } from "mcpgen/runtime";', ...imports.lines()].join("\n");
  const call = `export default defineServer(${sourceOf(definition, 0, 0, comments)});`;
  const content = finish(`${[header, ...commented(call, comments)].join("\n\n")}\n`);
  return [["src/main.ts", { content: MAIN }], ["src/server.ts", { content }], ...files];
}

function packageJson(shipment: Shipment, own: Record<string, string>, hasTests: boolean): OutputFile {
  const { manifest } = shipment;
  const sorted = (packages: object): object => Object.fromEntries(Object.entries(packages).sort());
  const { major, minor, patch } = core.version;
  // Another minor version of zod may publish a schema in other words.
  const fixed = { ...own, zod: `~${major}.${minor}.${patch}` };
  const { dependencies, types } = handlerPackages(shipment, fixed);
  return jsonFile({
    name: slugOf(manifest),
    version: semverOf(manifest),
    description: summaryOf(manifest),
    private: true,
    type: "module",
    engines: { node: ">=20.19" },
    scripts: { build: "tsc", start: "node dist/main.js", ...(hasTests && TEST_SCRIPTS) },
    dependencies: sorted({ ...dependencies, ...fixed }),
    devDependencies: sorted({
      ...types,
      "@types/node": "^20.19.0",
      typescript: "^7.1.2",
      ...(hasTests && VITEST),
    }),
  });
}

/** Data keeps its place beside .env, unless it reaches above the manifest or would clash with the project. */
function placeData(
  { data, emptyFolders, base }: Shipment,
  hasTests: boolean,
): { folder: string; files: OutputFiles } {
  const kept = emptyFolders.map((folder) => [`${folder}/.gitkeep`, { content: "" }] as const);
  const files = new Map<string, OutputFile>([...data, ...kept]);
  // The project's "type": "module" must not reach a script that is CommonJS.
  const hasCommonJs = [...data].some(
    ([name, { content }]) => name.endsWith(".js") && isCommonJs(name, String(content)),
  );
  if (hasCommonJs && !files.has("package.json")) files.set("package.json", jsonFile({}));
  const clashes = (name: string): boolean => OWN_NAMES.test(name) || (hasTests && TEST_PATHS.test(name));
  const folder = base !== "" || [...files.keys()].some(clashes) ? "data" : ".";
  return { folder, files: new Map([...files].map(([name, file]) => [posix.join(folder, name), file])) };
}

/**
 * A TypeScript project that serves what the manifest does, and the path of its .env.
 * `written` has what a shipment lacks: the tests, and the YAML with its comments.
 */
export async function generateProject(
  shipment: Shipment,
  written: { manifest: Manifest; files: Reading["files"] },
  installation: Installation,
): Promise<{ files: OutputFiles; dotenv: string }> {
  const { manifest, base, warnings } = shipment;
  const { tests } = written.manifest;
  const hasTests = tests.length > 0;
  const findSecret = await secretFinder(written.manifest);
  const comments = manifestComments(written.manifest, written.files, findSecret, warnings);
  addTestData(shipment, tests, findSecret);
  const data = placeData(shipment, hasTests);
  const home = posix.join(data.folder, base);
  const dotenv = posix.join(home, ".env");
  const handlers = new Handlers(shipment, data.folder);
  const tarball = `vendor/mcpgen-${installation.version}.tgz`;
  const needs = Object.fromEntries([
    ...[SDK, "jiti"].map((name) => [name, installation.dependencies[name]]),
    ...nativePackagesOf(manifest, installation).map(({ name, version }) => [name, version]),
  ]);
  const own = { [SDK]: String(installation.dependencies[SDK]), mcpgen: `file:${tarball}` };
  const files = new Map<string, OutputFile>([
    ["README.md", { content: readme(manifest, dotenv, hasTests) }],
    ["package.json", packageJson(shipment, own, hasTests)],
    ["tsconfig.json", tsconfig(shipment)],
    [".gitignore", { content: "node_modules\n/dist\n.env\n" }],
    [`${dotenv}.example`, { content: envExample(manifest.env) }],
    // Before the sources, since server.ts takes every comment that is left.
    ...(hasTests ? testFiles(tests, comments.at("tests"), findSecret, warnings) : []),
    ...sources(shipment, handlers, home, comments),
    ...handlers.files(),
    ...data.files,
    [tarball, { content: vendorTarball(installation, needs) }],
  ]);
  return { files, dotenv };
}
