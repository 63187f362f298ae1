import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import type { Handler } from "../../api/handler.js";
import type { Runtime } from "../../call/call.js";
import { Failure } from "../../support/failure.js";
import { type Fields, messageOf, own } from "../../support/values.js";
import { suggest } from "../../support/words.js";
import { withOneSpelling } from "./module-cache.js";
import { isNativeModule, parseReference, suppliedKey } from "./reference.js";

interface ModuleSite {
  runtime: Pick<Runtime, "handlers" | "importModule" | "log">;
  dir: string;
}

export async function loadHandler(reference: string, { runtime, dir }: ModuleSite): Promise<Handler> {
  const key = suppliedKey(reference, Object.keys(runtime.handlers));
  if (key !== undefined) return runtime.handlers[key] as Handler;
  const { module = "", name } = parseReference(reference);
  let exported: Fields;
  try {
    exported = await (runtime.importModule ?? importModule)(resolve(dir, module));
  } catch (error) {
    runtime.log("error", `Could not load ${module}`, { stack: own(error, "stack") });
    throw new Failure(
      `The handler module ${module} could not be loaded: ${messageOf(error).split("\n", 1)[0]}`,
    );
  }
  const handler = exported[name] ?? own(exported.default, name);
  if (typeof handler === "function") return handler as Handler;
  const functions = Object.keys(exported).filter((candidate) => typeof exported[candidate] === "function");
  throw new Failure(`${module} exports no function "${name}". ${suggest(name, functions, "Export one.")}`);
}

/** A module that never finishes loading holds the others up for this long. */
const LONGEST_TURN_MS = 5000;

/** One at a time: while a module waits at its top level, jiti would run it again, or hand it out half filled. */
let queue: Promise<unknown> = Promise.resolve();

/** jiti takes TypeScript, and `.js` in either module format, whatever the nearest package.json says. */
async function importModule(path: string): Promise<Fields> {
  if (isNativeModule(path)) return import(pathToFileURL(path).href);
  const { createJiti } = await import("jiti");
  // Its disk cache would live in a shared temporary folder, where others could change it.
  const jiti = withOneSpelling(createJiti(path, { fsCache: false, interopDefault: false }), path);
  const turn = queue;
  const loading = turn.then(() => jiti.import<Fields>(path));
  queue = turn.then(() =>
    Promise.race([loading.catch(() => {}), sleep(LONGEST_TURN_MS, undefined, { ref: false })]),
  );
  return loading;
}
