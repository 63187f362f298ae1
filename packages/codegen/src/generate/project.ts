import { posix } from "node:path";
import type { OperationSpec } from "@mcpgen/core/manifest/schema/operations";
import type { Named } from "@mcpgen/core/spec/source";
import { core } from "zod";
import { serverDefinitionOf } from "../project/definitions.js";
import { envExample } from "../project/env-example.js";
import { semverOf, slugOf, summaryOf } from "../project/identity.js";
import { type Installation, jsonFile, type OutputFile, type OutputFiles } from "../project/output.js";
import { type Shipment, SQLITE_DRIVER, usesSqlite } from "../project/shipment.js";
import { camelCase, kebabCase, Names, pascalCase } from "../source/names.js";
import { Code, finish, sourceOf } from "../source/value.js";
import { Handlers } from "./handlers.js";
import { Imports } from "./imports.js";
import { DEFINERS, operationSource } from "./operation.js";
import { readme } from "./readme.js";
import { vendorTarball } from "./vendor.js";

const SDK = "@modelcontextprotocol/server";
const OWN_NAMES = /^(src|dist|vendor|package(-lock)?\.json|tsconfig\.json|readme\.md|\.gitignore)(\/|$)/i;

const MAIN = `#!/usr/bin/env node
import { runServer } from "mcpgen/runtime";

await runServer(() => import("./server.js"));
`;

const TSCONFIG = {
  compilerOptions: {
    target: "es2023",
    module: "nodenext",
    types: ["node"],
    strict: true,
    skipLibCheck: true,
    sourceMap: true,
    rootDir: "src",
    outDir: "dist",
  },
  include: ["src"],
};

function sources({ manifest }: Shipment, handlers: Handlers, home: string): [string, OutputFile][] {
  const imports = new Imports("src/server.ts", handlers, ["defineServer", "URL"]);
  const way = posix.join("..", home, "/").split("/").map(encodeURIComponent).join("/");
  const root = new Code(`new URL("${way}", import.meta.url)`);
  const definition = serverDefinitionOf(manifest, root, imports.link);
  const files: [string, OutputFile][] = [];
  for (const section of Object.keys(DEFINERS) as (keyof typeof DEFINERS)[]) {
    const names = Names.files();
    const locals = (manifest[section] as Named<OperationSpec>[]).map((spec) => {
      const file = `src/${section}/${names.claim(kebabCase(spec.name))}.ts`;
      files.push([file, { content: operationSource(spec, section, { file, manifest, handlers }) }]);
      return new Code(imports.add(file, "default", camelCase(spec.name), pascalCase(section.slice(0, -1))));
    });
    if (locals.length > 0) definition[section] = locals;
  }
  const header = ['import { defineServer } from "mcpgen/runtime";', ...imports.lines()].join("\n");
  const content = finish(`${header}\n\nexport default defineServer(${sourceOf(definition, 0)});\n`);
  return [["src/main.ts", { content: MAIN }], ["src/server.ts", { content }], ...files];
}

function packageJson({ manifest }: Shipment, handlers: Handlers, own: Record<string, unknown>): OutputFile {
  const sorted = (packages: object): object => Object.fromEntries(Object.entries(packages).sort());
  const { major, minor, patch } = core.version;
  return jsonFile({
    name: slugOf(manifest),
    version: semverOf(manifest),
    description: summaryOf(manifest),
    private: true,
    type: "module",
    engines: { node: ">=20.19" },
    scripts: { build: "tsc", start: "node dist/main.js" },
    // Another minor version of zod may publish a schema in other words.
    dependencies: sorted({ ...handlers.packages(), ...own, zod: `~${major}.${minor}.${patch}` }),
    devDependencies: sorted({
      ...handlers.packages("@types/"),
      "@types/node": "^20.19.0",
      typescript: "^7.1.2",
    }),
  });
}

/** A TypeScript project that serves what the manifest does. */
export function generateProject(shipment: Shipment, installation: Installation): OutputFiles {
  const { manifest, data, base, modules } = shipment;
  // Data keeps its place beside .env, unless it reaches above the manifest or would meet the project's own files.
  const dataFolder = base !== "" || [...data.keys()].some((name) => OWN_NAMES.test(name)) ? "data" : ".";
  const home = posix.join(dataFolder, base);
  const handlers = new Handlers(shipment, dataFolder);
  const tarball = `vendor/mcpgen-${installation.version}.tgz`;
  const needs = [SDK, "jiti", ...(usesSqlite(manifest) ? [SQLITE_DRIVER] : [])];
  const allowJs = [...modules.keys()].some((path) => /\.[cm]?js$/.test(path));
  return new Map<string, OutputFile>([
    ["README.md", { content: readme(manifest, home) }],
    [
      "package.json",
      packageJson(shipment, handlers, { [SDK]: installation.dependencies[SDK], mcpgen: `file:${tarball}` }),
    ],
    [
      "tsconfig.json",
      jsonFile({
        ...TSCONFIG,
        compilerOptions: { ...TSCONFIG.compilerOptions, ...(allowJs && { allowJs }) },
      }),
    ],
    [".gitignore", { content: "node_modules\n/dist\n.env\n" }],
    [posix.join(home, ".env.example"), { content: envExample(manifest.env) }],
    ...sources(shipment, handlers, home),
    ...handlers.files(),
    ...[...data].map(([name, file]) => [posix.join(dataFolder, name), file] as const),
    [tarball, { content: vendorTarball(installation, needs) }],
  ]);
}
