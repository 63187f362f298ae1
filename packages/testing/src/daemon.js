// A program that serves on a loopback port, from a scratch folder. It needs no test runner.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const DEBIAN_POSTGRES = "/usr/lib/postgresql";
const START_LIMIT_MS = 60_000;

export function findProgram(program) {
  const versions = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES) : [];
  const folders = [
    ...process.env.PATH.split(delimiter),
    "/usr/sbin",
    ...versions.map((version) => join(DEBIAN_POSTGRES, version, "bin")),
  ];
  return folders.map((folder) => join(folder, program)).find(existsSync);
}

/** The options for a child process in a new folder of its own. No database runs as root. */
export function scratchHome(name) {
  const cwd = mkdtempSync(join(tmpdir(), `mcpgen-${name}-`));
  if (process.getuid?.() !== 0) return { cwd };
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, "nobody"])));
  chownSync(cwd, uid, gid);
  return { cwd, uid, gid };
}

/** Starts the program, and waits until `ping` resolves. `remove` stops it and deletes its home. */
export async function startDaemon({ program, args, home, stopSignal, ping }) {
  let child;
  const daemon = {
    async start() {
      child = spawn(program, args, { ...home, stdio: "ignore" });
      for (const limit = Date.now() + START_LIMIT_MS; ; await sleep(100)) {
        try {
          return void (await ping());
        } catch (cause) {
          if (child.exitCode !== null || Date.now() > limit)
            throw new Error(`${program} did not start.`, { cause });
        }
      }
    },
    async stop(signal = stopSignal) {
      if (child.kill(signal)) await once(child, "exit");
    },
    async restart(signal) {
      await daemon.stop(signal);
      await daemon.start();
    },
    async remove() {
      await daemon.stop();
      rmSync(home.cwd, { recursive: true, force: true });
    },
  };
  await daemon.start().catch(async (error) => {
    await daemon.remove();
    throw error;
  });
  return daemon;
}
