import { build } from "esbuild";
import { sdkPatches } from "./sdk-patches.js";

export const SDK = "@modelcontextprotocol/server";

/** The SDK's default brings Ajv into every start; mcpgen validates with the lighter library anyway. */
export const LIGHT_SHIMS = { [`${SDK}/_shims`]: "./packages/cli/src/sdk-shims.ts" };

/** Builds dist/sdk: the SDK as the CLI has it, which `pack` puts into a bundle in place of the installed one. */
export function buildSdk(options) {
  const subpaths = ["stdio", "ext/tasks", "ext/skills"].map((path) => [path, `${SDK}/${path}`]);
  return build({
    ...options,
    entryPoints: { index: SDK, ...Object.fromEntries(subpaths) },
    outdir: "dist/sdk",
    alias: LIGHT_SHIMS,
    plugins: [sdkPatches.plugin],
    banner: {},
    // Its marks of pure calls must stay, so that `pack` can leave out what is not used.
    minify: false,
    minifySyntax: true,
    minifyIdentifiers: true,
  });
}
