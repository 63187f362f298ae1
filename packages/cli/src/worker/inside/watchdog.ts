// A second thread, which tells the server when the first is blocked and by whom, or when memory runs short.
// Deno refuses a whole bundle that imports `promiseHooks` by name.
import v8 from "node:v8";
import { Worker } from "node:worker_threads";
import { NOBODY, PIPES, type Report } from "../messages.js";

const BEAT_MS = 100;

interface Settings {
  /** The first thread's count of beats, whose code it runs, and whose promise it continued last. */
  cells: Float64Array;
  fd: number;
  mostBytes: number;
  server: number;
}

const cells = new Float64Array(new SharedArrayBuffer(24));

export function beat(): void {
  cells[0] = (cells[0] as number) + 1;
}

/** What runs from here to the next `await`, and all that continues it, belongs to `owner`. */
export function runAs(owner: number): void {
  cells[1] = owner;
}

/** Returns its argument, so that a subclass adds its private field to any object. */
class Adopter {
  constructor(target: object) {
    // biome-ignore lint/correctness/noConstructorReturn: this is what the class is for
    return target;
  }
}

/** A private field costs a fraction of a WeakMap's entry, and unlike a symbol it does not show in `console.log`. */
class Owned extends Adopter {
  readonly #owner = cells[1] as number;

  static ownerOf(promise: object): number {
    return #owner in promise ? promise.#owner : NOBODY;
  }
}

/** Runs from its source text, so that a bundle needs no second file. It may use nothing outside itself. */
function watch(load: NodeJS.Require): void {
  const { cells, fd, mostBytes, server } = load("node:worker_threads").workerData as Settings;
  const [TICK_MS, BLOCKED_MS, ORPHANED_MS] = [50, 200, 3000];
  const sleeper = new Int32Array(new SharedArrayBuffer(4));
  const report = (message: Report): void => {
    try {
      load("node:fs").writeSync(fd, `${JSON.stringify(message)}\n`);
    } catch {
      // The server is gone.
    }
  };
  // Time is counted in ticks, so that a machine's sleep is no stall.
  let [lastBeat, still, orphaned] = [cells[0], 0, 0];
  for (;;) {
    Atomics.wait(sleeper, 0, 0, TICK_MS);
    const wasBlocked = still >= BLOCKED_MS;
    still = cells[0] === lastBeat ? still + TICK_MS : 0;
    lastBeat = cells[0];
    // A loop of promises is often caught between two. One from before the stall says nothing about it.
    if (still <= TICK_MS) cells[2] = 0;
    if (wasBlocked || still >= BLOCKED_MS)
      report({ type: "blocked", by: (cells[1] || cells[2]) as number, ms: still });
    const bytes = process.memoryUsage.rss();
    if (bytes > mostBytes) report({ type: "memory", bytes });
    // On Windows, Node's job object ends a child with its parent.
    if (process.ppid !== server) orphaned += TICK_MS;
    if (orphaned > (wasBlocked ? 0 : ORPHANED_MS)) process.kill(-process.pid, "SIGKILL");
  }
}

/** `server` is the server's process id, and `room` the bytes that this process may grow by. */
export function startWatchdog(server: number, room: number): void {
  const workerData: Settings = {
    cells,
    fd: PIPES.watchdog,
    mostBytes: process.memoryUsage.rss() + room,
    server,
  };
  // Without the options and variables that would load the user's `--import` once more.
  new Worker(`(${watch})(require)`, { eval: true, workerData, execArgv: [], env: {} }).unref();
  setInterval(() => {
    beat();
    runAs(NOBODY);
  }, BEAT_MS).unref();
  v8.promiseHooks.createHook({
    init: (promise) => void new Owned(promise),
    before(promise) {
      cells[1] = cells[2] = Owned.ownerOf(promise);
    },
    after: () => runAs(NOBODY),
  });
}
