// Two of V8's habits suit a busy server badly. Its limits are fixed when Node starts, but the factors by which its
// spaces grow can be set later. A server that is never busy keeps the usual flags.

const MEGABYTE = 1024 * 1024;
/** V8 would go on to 32 MB or more, though few of a call's objects last. Half of this costs a seventh more CPU. */
const ENOUGH_YOUNG = 16 * MEGABYTE;
/**
 * After an idle spell, V8 lets the old generation grow by as little as 8 MB, and counts short-lived Buffers
 * against that. Large replies then set off a full collection every hundred calls. Above this size there is room.
 */
const SMALL_OLD = 32 * MEGABYTE;
/** An observer of collections would be exact, but on Node 24 one can set off collections without end. */
const LOOK_EVERY_MS = 500;
/** The flags are no public interface, and have been tried up to this release. */
const LAST_NODE = 24;
const USERS_OWN = /semi[-_]space|heap[-_](size|growing)|minor[-_]m[cs]|optimize[-_]for[-_]size/;

const flagsOf = (youngFactor: number, oldPercent: number): string =>
  `--semi-space-growth-factor=${youngFactor} --heap-growing-percent=${oldPercent}`;
const USUAL = flagsOf(2, 0);

let current = USUAL;

function use(flags: string): void {
  if (flags !== current) process.getBuiltinModule("node:v8").setFlagsFromString(flags);
  current = flags;
}

/** V8 shrinks the young generation of an idle server, which must then be free to grow back. */
function look(): void {
  const spaces = process.getBuiltinModule("node:v8").getHeapSpaceStatistics();
  const sizeOf = (name: string): number =>
    spaces.find(({ space_name }) => space_name === name)?.space_size ?? 0;
  const old = sizeOf("old_space") + sizeOf("large_object_space");
  use(sizeOf("new_space") < ENOUGH_YOUNG ? USUAL : flagsOf(1, old < SMALL_OLD ? 200 : 0));
}

/** Only for a process that is all ours. Other runtimes lack the flags, or may end a process that sets one late. */
export function tuneHeap(): void {
  const { node, bun, deno, electron } = process.versions;
  if (bun || deno || electron || Number.parseInt(node, 10) > LAST_NODE) return;
  if (!USERS_OWN.test(`${process.execArgv} ${process.env.NODE_OPTIONS}`))
    setInterval(look, LOOK_EVERY_MS).unref();
}

/** V8 takes cached code only under the flags that it was saved with. */
export function withUsualFlags<Result>(work: () => Result): Result {
  const before = current;
  use(USUAL);
  try {
    return work();
  } finally {
    use(before);
  }
}
