import { createHash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build, transform } from "esbuild";
import { oneStartChunk } from "./one-start-chunk.js";
import { withoutLint } from "./parts.js";
import { sdkPatches } from "./sdk-patches.js";

/**
 * Builds dist/cli: chunks that load on demand, and boot.cjs, which loads them with a code cache.
 * esbuild splits only ES modules, and only scripts can be cached, so each chunk becomes a function.
 */
export async function buildCli(options) {
  const bundle = (name) =>
    build({
      ...options,
      entryPoints: [`packages/cli/src/entries/${name}.ts`],
      chunkNames: `${name}-[hash]`,
      outdir: "dist/cli",
      plugins: [
        ...options.plugins,
        sdkPatches.plugin,
        ...(name === "serve" ? [withoutLint, oneStartChunk] : []),
      ],
      banner: {},
      write: false,
    });
  const [main, serve] = await Promise.all([bundle("main"), bundle("serve")]);
  const digest = createHash("sha256");
  mkdirSync("dist/cli", { recursive: true });
  const chunks = [...main.outputFiles, ...serve.outputFiles].map(async ({ path, text }) => {
    const { code } = await transform(text, {
      format: "cjs",
      target: options.target,
      minifyWhitespace: true,
      define: { "import.meta": "__meta" },
      supported: { "dynamic-import": false },
      banner: '(function(module,exports,require,__meta){"use strict";',
      footer: "})",
    });
    writeFileSync(path, code);
    return `${basename(path)}\n${code}`;
  });
  for (const chunk of await Promise.all(chunks)) digest.update(chunk);
  await build({
    absWorkingDir: options.absWorkingDir,
    entryPoints: ["packages/cli/src/boot.ts"],
    outfile: "dist/cli/boot.cjs",
    bundle: true,
    platform: "node",
    format: "cjs",
    target: options.target,
    define: { BUILD_ID: JSON.stringify(digest.digest("hex").slice(0, 16)) },
  });
  return main;
}
