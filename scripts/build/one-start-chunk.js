// esbuild makes a chunk for each set of entries that share code, which cuts a server's start into a hundred files.
// Here every module of ours that loads on demand also imports all that a start loads, so that is one chunk.
import { dirname, resolve } from "node:path";

const EVERY_START = ["run-and-exit.ts", "commands/run/serve-run.ts"]
  .map((path) => `import ${JSON.stringify(resolve("packages/cli/src", path))};`)
  .join("");

const OURS = /[\\/]packages[\\/]\w+[\\/]src[\\/]/;

/** An esbuild plugin. */
export const oneStartChunk = {
  name: "one start chunk",
  setup(builder) {
    builder.onResolve({ filter: /^(\.|\/|\w:).*\.[jt]s$/ }, ({ path, kind, importer }) => {
      const target = resolve(dirname(importer), path).replace(/\.[jt]s$/, "");
      const isOnDemand = kind === "dynamic-import" && OURS.test(target);
      return isOnDemand ? { path: target, namespace: "on-demand" } : undefined;
    });
    builder.onLoad({ filter: /./, namespace: "on-demand" }, ({ path }) => ({
      contents: `${EVERY_START}export * from ${JSON.stringify(`${path}.ts`)};`,
      resolveDir: process.cwd(),
    }));
  },
};
