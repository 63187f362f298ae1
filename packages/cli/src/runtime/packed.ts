// Where a bundle starts. It is no public entry: a bundle holds the runtime that it was made with.
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { type Cargo, unpack } from "@mcpgen/codegen/pack/unpack";
import type { ServerDefinition } from "@mcpgen/codegen/runtime/definition";
import { Failure } from "@mcpgen/core/support/failure";
import { type Fields, own } from "@mcpgen/core/support/values";
import { run } from "./run.js";

/** `bundle` is the bundle's own URL, and `define` gets the top of the unpacked data. */
export function runBundle(
  bundle: string,
  cargo: Cargo,
  define: (top: string) => ServerDefinition,
): Promise<void> {
  return run(async () => ({ default: define(await unpack(bundle, cargo)) }), dirname(fileURLToPath(bundle)));
}

/** As under `serve`, the module loads on first use, and the handler may be a member of its default export. */
export function lazyHandler(load: () => Promise<Fields>, name: string): (...args: unknown[]) => unknown {
  const call = async (...args: unknown[]): Promise<unknown> => {
    const exported = await load();
    const handler = exported[name] ?? own(exported.default, name);
    if (typeof handler === "function") return handler(...args);
    throw new Failure(`The handler's module exports no function "${name}". Export one, and pack it again.`);
  };
  return Object.defineProperty(call, "name", { value: name });
}
