// Loads the bundle's chunks with a V8 code cache, which Node 20's own module loaders cannot use.
import { isAscii } from "node:buffer";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import { CodeCache } from "./cache/code.js";
import { tuneHeap, withUsualFlags } from "./heap-tuning.js";

/** A digest of all chunks, filled in by the build. */
declare const BUILD_ID: string;

/** By then a server has answered its first requests. Hosts may kill it without an exit event. */
const SAVE_AFTER_MS = 2000;

const command = /^[a-z]{1,12}$/.exec(process.argv[2] ?? "")?.[0] ?? "help";
const cache = new CodeCache(BUILD_ID, command);
const loaded = new Map<string, { exports: unknown }>();

/** What `import.meta` is in a chunk. */
const meta = {
  url: pathToFileURL(__filename).href,
  filename: __filename,
  dirname: __dirname,
  build: BUILD_ID,
};

/** Cached code cannot call `import()`, so the build turns that into a promise of `require()`, which this settles. */
function importLater(url: string): PromiseLike<unknown> {
  // biome-ignore lint/suspicious/noThenProperty: an own `then` survives the copy that esbuild makes of a required module
  return { then: (loaded, failed) => import(url).then(loaded, failed) };
}

/** esbuild reads each export through two getters, on every use. Only a variable needs them, and a function does not. */
function withPlainFunctions(exported: Record<string, unknown>): object {
  const plain: Record<string, unknown> = {};
  for (const name of Object.getOwnPropertyNames(exported)) {
    const value = exported[name];
    if (typeof value === "function") plain[name] = value;
    else Object.defineProperty(plain, name, Object.getOwnPropertyDescriptor(exported, name) ?? {});
  }
  return plain;
}

/** Nearly every chunk is ASCII, which is copied far faster than UTF-8 is decoded. */
const textOf = (bytes: Buffer): string => bytes.toString(isAscii(bytes) ? "latin1" : "utf8");

function requireChunk(id: string): unknown {
  if (id.startsWith("file:")) return importLater(id);
  if (!id.startsWith("./")) return require(id);
  let module = loaded.get(id);
  if (module === undefined) {
    module = { exports: {} };
    loaded.set(id, module);
    const filename = join(__dirname, id);
    const source = textOf(readFileSync(filename));
    const script = cache.compile(id, (cachedData) =>
      withUsualFlags(() => new Script(source, { filename, cachedData })),
    );
    script.runInThisContext()(module, module.exports, chunkRequire, meta);
    module.exports = withPlainFunctions(module.exports as Record<string, unknown>);
  }
  return module.exports;
}

const chunkRequire = Object.assign(requireChunk, { resolve: require.resolve });

const save = (): void => withUsualFlags(() => cache.save());
setTimeout(save, SAVE_AFTER_MS).unref();
process.once("exit", save);
if (command === "serve") tuneHeap();
requireChunk(command === "serve" ? "./serve.js" : "./main.js");
