// Where a bundle starts. It is no public entry: a bundle holds the runtime that it was made with.
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { assemble, type EmbeddedFiles, type ServerDefinition, unpack } from "@mcpgen/codegen/runtime";
import type { Handler } from "@mcpgen/core/serving";
import { mapValues } from "@mcpgen/core/support";
import { tuneHeap } from "../heap-tuning.js";
import { type Bundled, fromBundle } from "../worker/bundled.js";
import { isolateHandlers } from "../worker/isolate.js";
import { run } from "./run.js";

/**
 * `bundle` is the bundle's own URL, and `define` gets the top of the unpacked data.
 * Started with `worker.flag`, the bundle is the worker of `worker.handlers` instead.
 */
export function runBundle(
  bundle: string,
  embedded: EmbeddedFiles,
  define: (top: string, handlers: Record<string, Handler>) => ServerDefinition,
  worker?: { flag: string; handlers: Bundled },
): Promise<void> {
  const path = fileURLToPath(bundle);
  const load = async (): Promise<{ default: ServerDefinition }> => {
    const top = await unpack(bundle, embedded);
    const handlers = mapValues(worker?.handlers ?? {}, lazyHandler);
    const bundled = new Map(Object.entries(handlers).map(([key, handler]) => [handler, key]));
    if (worker) isolateHandlers({ args: [path, worker.flag], bundled, top });
    return { default: define(top, handlers) };
  };
  tuneHeap();
  return run(load, assemble, dirname(path));
}

/** As under `serve`, the module loads on first use. */
function lazyHandler(entry: Bundled[string]): Handler {
  const call: Handler = async (input, context) => (await fromBundle(entry))(input, context);
  return Object.defineProperty(call, "name", { value: entry.name });
}
