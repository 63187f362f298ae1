import { createRequire } from "node:module";

/** Where a packed bundle, which has no node_modules, keeps a loader for each module that it holds. */
export const BUNDLED_MODULES = "mcpgen.modules";

type Loaders = Record<string, () => unknown>;

/** Loads an installed module on first use, for code that cannot wait for `import()`, such as a check. */
export function requireModule(id: string): unknown {
  const load = (Reflect.get(globalThis, Symbol.for(BUNDLED_MODULES)) as Loaders | undefined)?.[id];
  return load ? load() : createRequire(import.meta.url)(id);
}
