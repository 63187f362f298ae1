// Finds each handler as the server's own process would.
import { loadHandler } from "@mcpgen/core/actions";
import type { Handler, HandlerModules } from "@mcpgen/core/serving";
import { type Log, lazy } from "@mcpgen/core/support";
import { type Bundled, fromBundle } from "../bundled.js";
import { MCPGEN, type Post } from "../messages.js";
import { tell } from "./server.js";
import { beat, runAs } from "./watchdog.js";

/** Loading the compiler may take longer than a call's timeout, and is no handler's fault. */
export const loadCompiler = lazy(async () => {
  runAs(MCPGEN);
  const { createJiti } = await import("jiti");
  createJiti(process.cwd(), { fsCache: false }).transform({
    source: "export {}",
    filename: "a.ts",
    ts: true,
  });
  beat();
});

export async function findHandler(
  id: number,
  { reference, dir, bundled: key, needsCompiler }: Post,
  from: { bundled: Bundled; version: HandlerModules | undefined },
): Promise<Handler> {
  if (needsCompiler) await loadCompiler();
  runAs(-id);
  if (key !== undefined) return fromBundle(from.bundled[key]);
  const log: Log = (...args) => tell({ type: "server-log", id, args });
  return loadHandler(reference, { dir, runtime: { handlers: {}, importModule: from.version?.import, log } });
}
