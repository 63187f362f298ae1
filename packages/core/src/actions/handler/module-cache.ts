// On Windows, jiti spells a path with backslashes where it takes x.ts for "./x.js", and with slashes
// otherwise. It would run a module once for each spelling.
import type { Jiti, ModuleCache } from "jiti";

const IS_WINDOWS = process.platform === "win32";

export const idOf = (path: string): string => (IS_WINDOWS ? path.replaceAll("\\", "/") : path);

/** A cache that knows a module by either spelling, and also what has finished loading in `earlier`. */
export function moduleCache(earlier: ModuleCache = {}): ModuleCache {
  const loaded = (id: string): unknown =>
    [earlier[id], earlier[id.replaceAll("/", "\\")]].find((module) => module?.loaded);
  return new Proxy<ModuleCache>(
    {},
    {
      get: (cache, path: string) => cache[idOf(path)] ?? loaded(idOf(path)),
      set: (cache, path: string, module) => Reflect.set(cache, idOf(path), module),
    },
  );
}

/** Only `evalModule` takes a cache. The `require` that it gives a module is a jiti that uses it. */
export function withOneSpelling(jiti: Jiti, from: string): Jiti {
  if (!IS_WINDOWS) return jiti;
  const options = { filename: `${from}.loader.cjs`, cache: moduleCache(jiti.cache), forceTranspile: true };
  return jiti.evalModule("module.exports = require;", options) as Jiti;
}
