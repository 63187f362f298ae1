/** Where a packed bundle, which has no node_modules, keeps a loader for each module that it holds. */
export const BUNDLED_MODULES = "mcpgen.modules";

type Loaders = Record<string, () => unknown>;

/** Loads an installed module on first use, for code that cannot wait for `import()`, such as a check. */
export function requireModule(id: string): unknown {
  const load = (Reflect.get(globalThis, Symbol.for(BUNDLED_MODULES)) as Loaders | undefined)?.[id];
  // Importing node:module would load the ES module loader at every start.
  return load ? load() : process.getBuiltinModule("node:module").createRequire(import.meta.url)(id);
}
