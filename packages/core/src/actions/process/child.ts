import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import type { Socket } from "node:net";
import type { Secrets } from "../../call/secrets.js";
import { Failure, unwritten } from "../../support/failure.js";
import { codeOf, messageOf } from "../../support/values.js";
import { reapOnDeath } from "./reaper.js";

export interface Launch {
  argv: readonly string[];
  cwd: string;
  /** Besides the few variables that every child inherits. */
  env: Readonly<Record<string, string>>;
}

const IS_WINDOWS = process.platform === "win32";
/** Time to remove lock files and the like, between SIGTERM and SIGKILL. */
const GRACE_MS = 500;
const QUOTED_STDERR = 2000;

const INHERITED = IS_WINDOWS
  ? /^(PATH|PATHEXT|COMSPEC|SYSTEM(ROOT|DRIVE)|WINDIR|TE?MP|USER(NAME|PROFILE)|HOME(DRIVE|PATH)?|(LOCAL)?APPDATA|PROGRAM(DATA|FILES.*)|PROCESSOR_ARCHITECTURE)$/i
  : /^(PATH|HOME|USER|LOGNAME|TMPDIR|TZ|LANG|LC_\w+)$/;

const START_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such program. Install it, or give its full path",
  EACCES: "it is not executable. Check its permissions",
  ENOTDIR: 'a part of its path, or "cwd", is a file and not a folder',
  E2BIG: "its arguments are too long. Send less",
  ENAMETOOLONG: "its path or its arguments are too long. Send less",
};

/** A child process and all that it starts. Except on Windows, none of them outlives it, or this process. */
export class Child {
  /** Settles once the process is gone. */
  readonly exited: Promise<void>;

  private constructor(
    readonly process: ChildProcessWithoutNullStreams,
    private readonly windows: typeof import("./windows.js") | undefined,
  ) {
    // On Windows, Node's job object ends a child with its parent, though not the child's own children.
    const release = IS_WINDOWS ? undefined : reapOnDeath(process.pid as number);
    process.stdin.on("error", () => {});
    this.exited = new Promise((resolve) => {
      process.once("exit", () => {
        if (!IS_WINDOWS) this.signal("SIGKILL");
        release?.();
        resolve();
      });
    });
  }

  static async start({ argv: [program = "", ...args], cwd, env }: Launch): Promise<Child> {
    const windows = IS_WINDOWS ? await import("./windows.js") : undefined;
    // To Windows, Path and PATH are one variable.
    const replaced = IS_WINDOWS ? Object.keys(env).map((name) => name.toUpperCase()) : [];
    const inherited = Object.entries(process.env).filter(
      ([name]) => INHERITED.test(name) && !replaced.includes(name.toUpperCase()),
    );
    const options = {
      cwd,
      env: { ...Object.fromEntries(inherited), ...env },
      detached: !IS_WINDOWS,
      windowsHide: true,
    };
    try {
      const started = windows
        ? windows.spawnOnWindows(program, args, options)
        : spawn(program, args, options);
      if (started.pid === undefined) await once(started, "spawn");
      return new Child(
        started.on("error", () => {}),
        windows,
      );
    } catch (error) {
      if (error instanceof Failure) throw error;
      const fault = existsSync(cwd)
        ? (START_FAULTS[codeOf(error) ?? ""] ?? messageOf(error))
        : 'the folder to run in does not exist. Check "cwd"';
      throw unwritten(new Failure(`Could not run ${program}: ${fault}.`, "unavailable"));
    }
  }

  get isRunning(): boolean {
    return this.process.exitCode === null && this.process.signalCode === null;
  }

  /** Lets this process exit while the child waits for work. */
  unref(): void {
    const { stdin, stdout, stderr } = this.process;
    // Under Bun, a pipe is no socket.
    for (const handle of [this.process, stdin, stdout, stderr]) (handle as Partial<Socket>).unref?.();
  }

  /** Closes its input, which asks a server to exit, and kills it if it does not. */
  async end(): Promise<void> {
    this.process.stdin.end();
    await this.exitOr(() => void this.kill());
  }

  async kill(): Promise<void> {
    if (this.isRunning) this.signal("SIGTERM");
    await this.exitOr(() => this.signal("SIGKILL"));
    // A process that left the group may still hold these open.
    for (const stream of this.process.stdio) stream?.destroy();
  }

  private async exitOr(insist: () => void): Promise<void> {
    this.process.ref();
    const timer = setTimeout(insist, GRACE_MS);
    await this.exited;
    clearTimeout(timer);
  }

  private signal(name: NodeJS.Signals): void {
    try {
      if (!this.windows) process.kill(-(this.process.pid as number), name);
      // There is no gentler way to try first, and so no second one.
      else if (name === "SIGTERM") this.windows.killTree(this.process);
    } catch {
      // The group is gone already.
    }
  }
}

/** Collects the end of a child's stderr, with room to mask a secret before `lastWords` cuts it. */
export function keepStderr(child: Child): () => Buffer {
  let kept: Buffer = Buffer.alloc(0);
  child.process.stderr.on("data", (chunk: Buffer) => {
    kept = Buffer.concat([kept, chunk]).subarray(-32 * QUOTED_STDERR);
  });
  return () => kept;
}

/** The end of a program's output, for an error message. */
export function lastWords(output: Buffer, secrets: Secrets): string {
  const text = secrets.mask(output.toString()).trim();
  return text.length > QUOTED_STDERR ? `…${text.slice(-QUOTED_STDERR).toWellFormed()}` : text;
}
