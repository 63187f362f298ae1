// Runs the pnpm version that package.json pins, on a machine that may have only Node and npm.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const { packageManager } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

// `npm install --global git+…` hands its settings down, and they would send this install to the wrong place.
const INHERITED =
  /^npm_config_(global|prefix|global_prefix|location|omit|production|only|install_links|dry_run|json|force)$/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name)));

const pnpm = [packageManager, "--config.confirm-modules-purge=false", ...process.argv.slice(2)];
const { status } = spawnSync("npx", ["--yes", "--global=false", ...pnpm], {
  cwd: root,
  env: { ...env, TURBO_TELEMETRY_DISABLED: "1" },
  stdio: "inherit",
  shell: process.platform === "win32",
});
process.exitCode = status ?? 1;
