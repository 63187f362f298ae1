import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { isDeepStrictEqual } from "node:util";
import type { createJiti, NodeModule } from "jiti";
import { idOf, moduleCache } from "../actions/handler/module-cache.js";
import type { Fields } from "../support/values.js";
import type { LocalModule } from "./handler-code.js";

type Load = (path: string) => Promise<Fields>;

/** To an ES module, CommonJS exports are also the default export. */
function withDefault(exported: unknown): unknown {
  const lacksOne = exported instanceof Object && !("default" in exported);
  if (lacksOne) Reflect.defineProperty(exported, "default", { value: exported });
  return exported;
}

const OWNERS = new WeakMap<Load, HandlerModules>();

/**
 * Runs one version of the handlers' code. Node never frees an ES module, so local ones are run as
 * functions, in a cache that goes with this object. Packages are Node's to load, once.
 */
export class HandlerModules {
  /** For a host that keeps a copy of this version in another process. */
  onRetired: (() => void) | undefined;
  private load: Load | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(readonly modules: ReadonlyMap<string, LocalModule>) {
    OWNERS.set(this.import, this);
  }

  /** The version that a runtime's `importModule` loads from. */
  static behind(load: Load): HandlerModules | undefined {
    return OWNERS.get(load);
  }

  /** Says that no call will use this version again. */
  retire(): void {
    this.onRetired?.();
  }

  runs(modules: ReadonlyMap<string, LocalModule>): boolean {
    return isDeepStrictEqual(this.modules, modules);
  }

  /** One at a time, since a module that is still loading would be seen half filled. */
  readonly import: Load = (path) => {
    const loading = this.queue.then(async () => {
      this.load ??= this.loader((await import("jiti")).createJiti, path);
      return this.load(path);
    });
    this.queue = loading.catch(() => {
      this.load = undefined;
    });
    return loading;
  };

  private loader(create: typeof createJiti, from: string): Load {
    const jiti = create(from, { fsCache: false, moduleCache: false, interopDefault: false });
    const cache = moduleCache();
    for (const [path, { text, isSynchronous }] of this.modules) {
      if (path.endsWith(".json")) {
        delete createRequire(from).cache[path];
        continue;
      }
      const filename = idOf(path);
      const options = { filename, cache, async: !isSynchronous, forceTranspile: true };
      // jiti looks in the cache before it hands a file to Node. Running the file replaces this entry.
      cache[filename] = {
        get exports() {
          const exported = jiti.evalModule(text.replace(/^\ufeff?#!/, "//"), options);
          return isSynchronous ? withDefault(exported) : exported;
        },
      } as NodeModule;
    }
    return async (path) => cache[realpathSync(path)]?.exports ?? jiti.import<Fields>(path);
  }
}
