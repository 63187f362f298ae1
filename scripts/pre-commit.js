#!/usr/bin/env node
// The entry of the pre-commit hooks: builds this clone on first use, then runs the CLI. pre-commit's own
// Node support cannot install a package with a prepare script, whose banner it takes for the tarball's name.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const inClone = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

function run(script, args, options) {
  const { status } = spawnSync(process.execPath, [inClone(script), ...args], {
    stdio: "inherit",
    ...options,
  });
  if (status !== 0) process.exit(status ?? 1);
}

// The build writes this file last. Under a commit that pnpm started, prepare would think that pnpm had installed.
if (!existsSync(inClone("dist/THIRD-PARTY-NOTICES.txt")))
  run("scripts/prepare.js", [], {
    cwd: inClone(""),
    env: { ...process.env, npm_config_user_agent: undefined },
  });
run("bin/mcpgen.js", process.argv.slice(2));
