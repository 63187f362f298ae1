// A server that is killed outright cannot end its children. A small shell, which sees its input close, does.
import { spawn } from "node:child_process";
import type { Socket } from "node:net";

const SCRIPT =
  'while read -r line; do all=$line; done; for group in $all; do kill -s KILL -- "-$group"; done';
/** It stays this long after the last child, so that a run of short commands shares one. */
const LINGER_MS = 2000;

const groups = new Set<number>();
let reaper: { input: Socket | undefined; linger: NodeJS.Timeout } | undefined;

function start(): NonNullable<typeof reaper> {
  const shell = spawn("/bin/sh", ["-c", SCRIPT], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
    env: {},
    cwd: "/",
  });
  // Where there is no shell, children still end on every orderly exit.
  shell.on("error", () => {}).unref();
  const input = (shell.stdin as Socket | undefined)?.on("error", () => {});
  // Under Bun, a pipe is no socket.
  input?.unref?.();
  const linger = setTimeout(() => {
    if (groups.size > 0) return;
    input?.end();
    reaper = undefined;
  }, LINGER_MS).unref();
  return { input, linger };
}

function publish(): void {
  reaper ??= start();
  reaper.input?.write(`${[...groups].join(" ")}\n`);
  reaper.linger.refresh();
}

/** Has a process group killed if this process dies first. Returns the function that calls it off. */
export function reapOnDeath(group: number): () => void {
  groups.add(group);
  publish();
  return () => {
    groups.delete(group);
    publish();
  };
}
