// Installs the workspace unless pnpm just did, then builds. npm runs this on a git install and before packing.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

function run(script, ...args) {
  // Everything goes to stderr, because `npm pack` and `npm run demo` print their results on stdout.
  const { status } = spawnSync(process.execPath, [fileURLToPath(new URL(script, import.meta.url)), ...args], {
    stdio: ["ignore", 2, 2],
  });
  if (status !== 0) process.exit(status ?? 1);
}

if (!process.env.npm_config_user_agent?.startsWith("pnpm/")) {
  run("pnpm.js", "install", "--frozen-lockfile", "--ignore-scripts", "--prod=false");
}
run("build.js");
