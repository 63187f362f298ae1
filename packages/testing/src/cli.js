import { execFile } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const BIN = join(ROOT, "bin", "mcpgen.js");
const CACHE = join(ROOT, "node_modules", ".cache", "mcpgen");

/** The test's environment, less what would change a child's colours or send its requests to a proxy. */
export function childEnv(extra = {}) {
  const kept = Object.entries(process.env).filter(
    ([name]) => !/^(FORCE_COLOR|NO_COLOR|(https?|all|no)_proxy)$/i.test(name),
  );
  return { ...Object.fromEntries(kept), MCPGEN_CACHE_DIR: CACHE, ...extra };
}

/** Runs the built CLI to its end. */
export function mcpgen(args, { cwd = ROOT, env, input = "" } = {}) {
  return new Promise((resolve) => {
    const options = { cwd, env: childEnv(env), maxBuffer: 256 * 1024 * 1024 };
    const child = execFile(process.execPath, [BIN, ...args], options, (_, stdout, stderr) =>
      resolve({ code: child.exitCode, stdout, stderr }),
    );
    child.stdin.on("error", () => {}).end(input);
  });
}
