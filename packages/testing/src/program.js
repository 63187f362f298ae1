// A server program on loopback, in a scratch folder. Nothing here needs vitest, so benchmarks use it too.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const DEBIAN_POSTGRES = "/usr/lib/postgresql";
const FOLDERS = [
  ...process.env.PATH.split(delimiter),
  "/usr/sbin",
  ...(existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES) : []).map((version) =>
    join(DEBIAN_POSTGRES, version, "bin"),
  ),
];
const ENV = { ...process.env, PATH: FOLDERS.join(delimiter) };

export const findProgram = (program) => FOLDERS.map((folder) => join(folder, program)).find(existsSync);

/** Under CI a missing program is an error, so that its tests cannot be skipped unseen. */
export function isInstalled(program, ...args) {
  if (spawnSync(program, args, { env: ENV }).status === 0) return true;
  if (process.env.CI === "true") throw new Error(`${program} is not installed.`);
  console.warn(`Skipping what needs ${program}, which is not installed.`);
  return false;
}

/** Workers run side by side, so each has ports of its own. A program outside vitest has the first range. */
const RANGE = 2000;
const FIRST = 11_000 + RANGE * (Number(process.env.VITEST_POOL_ID ?? 0) % 10);

let turn = Math.floor(Math.random() * RANGE);

/**
 * A loopback port that nothing listens on. It is below those that the system hands out, so neither
 * a server on port 0 nor an outgoing connection takes it before its server starts, or while that restarts.
 */
export async function sparePort() {
  for (;;) {
    const port = FIRST + (turn++ % RANGE);
    const server = createServer().listen(port, "127.0.0.1");
    if (!(await once(server, "listening").catch(() => false))) continue;
    await once(server.close(), "close");
    return port;
  }
}

/** Waits until `test` gives something truthy. `what` may be a function, to describe the last state. */
export async function until(what, test) {
  const start = Date.now();
  while (!(await test())) {
    const waited = Date.now() - start;
    if (waited > 40_000) throw new Error(`Gave up waiting for ${typeof what === "function" ? what() : what}`);
    // Asking may start programs, so a long wait asks less often.
    await sleep(Math.min(25 + waited / 10, 250));
  }
}

const running = new Set();
function stopAll() {
  for (const program of running) program.stop();
}

const newHome = () => ({ cwd: mkdtempSync(join(tmpdir(), "mcpgen-program-")) });

/** The options that put a child process in a new folder, and keep it from running as root, which databases refuse. */
export function unprivilegedHome() {
  const { cwd } = newHome();
  if (process.getuid?.() !== 0) return { cwd };
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, "nobody"])));
  chownSync(cwd, uid, gid);
  return { cwd, uid, gid };
}

export class Program {
  output = "";

  /**
   * `ready` is a pattern that its output matches once it serves, or a function that rejects until then.
   * `lastSignal` ends it with all its children.
   */
  constructor(program, args, ready, { lastSignal = "SIGKILL", env = ENV, home = newHome() } = {}) {
    Object.assign(this, { program, args, ready, lastSignal, env, home, folder: home.cwd });
  }

  /** Starts it, or starts it again after `stop`. */
  async start() {
    const child = spawn(this.program, this.args, { ...this.home, env: this.env });
    if (running.size === 0) process.once("exit", stopAll);
    running.add(this);
    this.child = child;
    this.output = "";
    this.exited = once(child, "close").finally(() => {
      running.delete(this);
      if (running.size === 0) process.off("exit", stopAll);
    });
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (this.output += chunk));
    await until(
      () => `${this.program}:\n${this.output}`,
      async () => (await this.isReady()) || child.exitCode !== null,
    );
    if (child.exitCode !== null) throw new Error(`${this.program} ended:\n${this.output}`);
    return this;
  }

  isReady() {
    if (this.ready instanceof RegExp) return this.ready.test(this.output);
    return this.ready().then(
      () => true,
      () => false,
    );
  }

  /** Resolves to its exit code and signal. */
  stop(signal = this.lastSignal) {
    this.child?.kill(signal);
    return this.exited;
  }

  async close() {
    await this.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
