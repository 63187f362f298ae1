// Builds dist/runtime: what generated projects import as mcpgen/runtime, and what `pack` bundles.

import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";
import { packagesByChunk, withoutLint } from "./parts.js";

const OUT = "dist/runtime";
const PUBLIC = { index: "cli/src/runtime/index", definition: "codegen/src/runtime/definition" };

/** The published types name no workspace package. */
function writeDeclaration(name, text) {
  const standalone = text
    .replaceAll('"@mcpgen/core"', '"../types/index.js"')
    .replaceAll('"@mcpgen/codegen/runtime"', '"./definition.js"');
  writeFileSync(`${OUT}/${name}.d.ts`, standalone);
}

async function emitRuntimeTypes(options) {
  const scratch = mkdtempSync(join(tmpdir(), "mcpgen-runtime-"));
  const flags = "--ignoreConfig --noCheck --noResolve --declaration --emitDeclarationOnly --rootDir packages";
  const sources = Object.values(PUBLIC).map((path) => `packages/${path}.ts`);
  const tsc = ["node_modules/typescript/bin/tsc", ...flags.split(" "), "--outDir", scratch, ...sources];
  const writer = join(scratch, "key-types.mjs");
  try {
    const entryPoints = ["packages/codegen/src/runtime/key-types.ts"];
    await Promise.all([
      promisify(execFile)(process.execPath, tsc),
      build({ ...options, entryPoints, outfile: writer, splitting: false }),
    ]);
    mkdirSync(OUT, { recursive: true });
    writeDeclaration("keys", (await import(pathToFileURL(writer).href)).keyTypes());
    for (const [name, path] of Object.entries(PUBLIC))
      writeDeclaration(name, readFileSync(join(scratch, `${path}.d.ts`), "utf8"));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** `options` are esbuild's. As in the library, the SDK stays outside, so that McpServer is the user's own class. */
export async function buildRuntime(options) {
  const entryPoints = {
    index: `packages/${PUBLIC.index}.ts`,
    packed: "packages/cli/src/runtime/packed.ts",
    worker: "packages/cli/src/worker/inside/main.ts",
    // Named, so that `pack` can leave out those that a manifest does not use.
    supervisor: "packages/cli/src/worker/server/supervisor.ts",
    redis: "packages/core/src/store/redis.ts",
    reader: "packages/core/src/manifest/read.ts",
    readable: "packages/core/src/actions/readable.ts",
    markdown: "packages/core/src/template/functions/markdown/index.ts",
    xml: "packages/core/src/actions/xml.ts",
    tasks: "packages/core/src/extensions/tasks/index.ts",
    "shared-tasks": "packages/core/src/extensions/tasks/shared/shared-tasks.ts",
    skills: "packages/core/src/extensions/skills/index.ts",
    login: "packages/core/src/transport/http/auth/login/login.ts",
    views: "packages/core/src/extensions/views/index.ts",
  };
  // Only the CLI's own `serve` has --watch, and esbuild writes a chunk even for an import that it drops.
  const external = [...options.external, "../../watch.js"];
  const [result] = await Promise.all([
    build({ ...options, entryPoints, external, outdir: OUT, plugins: [...options.plugins, withoutLint] }),
    emitRuntimeTypes({
      ...options,
      external: options.external.filter((name) => !name.startsWith("@modelcontextprotocol/")),
    }),
  ]);
  writeFileSync(`${OUT}/parts.json`, JSON.stringify(packagesByChunk(result.metafile.outputs)));
  return result;
}
