// Builds dist/: the bundled CLI, the library with its types, the assets, and the licence notices.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { leanBullmq } from "./build/bullmq.js";
import { buildCli } from "./build/cli.js";
import { pastEntries } from "./build/entries.js";
import { licenceNotices } from "./build/notices.js";
import { buildRuntime } from "./build/runtime.js";
import { buildSdk, LIGHT_SHIMS, SDK } from "./build/sdk.js";
import { sdkPatches } from "./build/sdk-patches.js";
import { emitTypes } from "./build/types.js";
import { buildViews } from "./build/views.js";
import { buildWorkbench } from "./build/workbench.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });

const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const installed = Object.keys({ ...dependencies, ...peerDependencies });

const views = await buildViews();
const shared = {
  absWorkingDir: process.cwd(),
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  mainFields: ["module", "main"],
  minify: true,
  legalComments: "none",
  metafile: true,
  plugins: [pastEntries, leanBullmq.plugin, views.plugin],
  logLevel: "warning",
  // Bundled CommonJS packages call require() for Node's own modules.
  banner: {
    js: 'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);',
  },
};

const results = await Promise.all([
  buildCli({
    ...shared,
    external: installed.filter((name) => name !== SDK),
    alias: LIGHT_SHIMS,
  }),
  // The library uses the installed SDK, so that McpServer is the user's own class.
  build({
    ...shared,
    // mcpgen/testing is here and not in the runtime, which lacks the kinds' mocks.
    entryPoints: { index: "packages/core/src/index.ts", testing: "packages/cli/src/runtime/testing.ts" },
    outdir: "dist/library",
    external: installed,
  }),
  // Apart from the rest, so that it loads little, and as modules, so that it can import the user's.
  build({
    ...shared,
    entryPoints: ["packages/cli/src/entries/worker.ts"],
    outdir: "dist/worker",
    external: installed,
  }),
  buildRuntime({ ...shared, external: installed }),
  buildSdk(shared),
  buildWorkbench(),
  views,
  emitTypes("packages/core", "dist/types"),
]);
leanBullmq.requireApplied();
sdkPatches.requireApplied();
writeFileSync(
  "dist/library/testing.d.ts",
  `export type { TestCall, TestReply, TestServer } from "../runtime/definition.js";
export declare const testServer: import("../runtime/definition.js").OpenTestServer;
`,
);

for (const assets of readdirSync("packages").map((name) => `packages/${name}/assets`)) {
  if (existsSync(assets)) cpSync(assets, "dist/assets", { recursive: true });
}
writeFileSync(
  "dist/mcpgen.schema.json",
  execFileSync(process.execPath, ["bin/mcpgen.js", "schema"], {
    env: { ...process.env, MCPGEN_NO_CACHE: "1" },
  }),
);
writeFileSync(
  "dist/THIRD-PARTY-NOTICES.txt",
  licenceNotices(results.flatMap((result) => Object.keys(result?.metafile.inputs ?? {}))),
);
