import { statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

const LOOK_EVERY_MS = 100;
/** Editors save in several steps; this lets them finish. */
const SETTLE_MS = 25;
/** Among very many files, looks are spaced so that they take at most this share of the time. */
const BUSY_SHARE = 0.05;

/** Lists the paths that matter. It is asked at every look, so that a glob finds new files. */
export type Paths = () => readonly string[];

type Stamps = Map<string, { text: string; changedAt: number }>;

function stampsOf(paths: Paths): Stamps {
  const stampOf = (path: string): { text: string; changedAt: number } => {
    try {
      const { ino, size, mtimeMs, ctimeMs } = statSync(path);
      return { text: `${ino} ${size} ${mtimeMs} ${ctimeMs}`, changedAt: ctimeMs };
    } catch {
      return { text: "missing", changedAt: 0 };
    }
  };
  return new Map(paths().map((path) => [path, stampOf(path)]));
}

const areSame = (a: Stamps, b: Stamps): boolean =>
  a.size === b.size && [...a].every(([path, { text }]) => b.get(path)?.text === text);

/**
 * Notices changed files by looking at them. Unlike the system's events, that holds through saves by
 * rename, swapped links, replaced folders, and the mounts of containers.
 */
export class Follower {
  private paths: Paths = () => [];
  private seen: Stamps = new Map();

  /** Takes the paths that were read from `readAt` on. One that has changed since then counts as changed. */
  follow(paths: Paths, readAt: number): void {
    const now = Date.now();
    const known = [...stampsOf(paths)].flatMap(([path, stamp]) => {
      const isFresh = stamp.changedAt >= readAt && stamp.changedAt <= now + 1;
      const earlier = this.seen.get(path) ?? (isFresh ? undefined : stamp);
      return earlier ? [[path, earlier] as const] : [];
    });
    this.paths = paths;
    this.seen = new Map(known);
  }

  /** Resolves to true once something has changed and come to rest, and to false when stopped. */
  async nextChange(stopped: AbortSignal): Promise<boolean> {
    let latest = this.seen;
    for (let wait = LOOK_EVERY_MS; ; ) {
      await sleep(wait, undefined, { ref: false });
      if (stopped.aborted) return false;
      const started = performance.now();
      const stamps = stampsOf(this.paths);
      const hasChanged = !areSame(stamps, this.seen);
      if (hasChanged && areSame(stamps, latest)) {
        this.seen = stamps;
        return true;
      }
      latest = stamps;
      wait = hasChanged ? SETTLE_MS : Math.max(LOOK_EVERY_MS, (performance.now() - started) / BUSY_SHARE);
    }
  }
}
