// What lets `pack` leave out the parts of the runtime that a manifest cannot reach.
import { basename } from "node:path";

const PACKAGE = /.*node_modules\/((?:@[^/]+\/)?[^/]+)\//;

/** For each chunk that loads on demand, the packages that load with it. `outputs` is from esbuild's metafile. */
export function packagesByChunk(outputs) {
  const importsOf = (chunk, kind) =>
    outputs[chunk].imports.flatMap((entry) => (entry.kind === kind && !entry.external ? entry.path : []));
  const packagesOf = (chunk) => {
    const reached = new Set([chunk]);
    for (const path of reached) for (const next of importsOf(path, "import-statement")) reached.add(next);
    const inputs = [...reached].flatMap((path) => Object.keys(outputs[path].inputs));
    return [...new Set(inputs.flatMap((input) => PACKAGE.exec(input)?.[1] ?? []))].sort();
  };
  const lazy = Object.keys(outputs).flatMap((chunk) => importsOf(chunk, "dynamic-import"));
  return Object.fromEntries([...new Set(lazy)].sort().map((chunk) => [basename(chunk), packagesOf(chunk)]));
}

/** An esbuild plugin. A server never asks its kinds of action and source for their doubts or their tooling. */
export const withoutLint = {
  name: "without lint",
  setup(builder) {
    builder.onResolve({ filter: /^\.\/(lint|tooling)\.js$/ }, ({ kind }) =>
      kind === "dynamic-import" ? { path: "lint", namespace: "nothing" } : undefined,
    );
    builder.onLoad({ filter: /./, namespace: "nothing" }, () => ({ contents: "export {};" }));
  },
};
