// Parsed data can take a hundred times the room of its text. A full heap ends the process, so the need is
// estimated first. Parsing does not pause, so each estimate meets a heap that holds what other calls have parsed.
import { Failure } from "./failure.js";
import { formatBytes, MEGABYTE } from "./units.js";
import { lazy } from "./values.js";

/** Below this, asking the heap would cost more than the work. */
export const SMALL_TEXT = 32 * 1024;
/** The part of the heap's limit that is only for new objects. */
const YOUNG_BYTES = 48 * MEGABYTE;

const v8 = lazy(() => process.getBuiltinModule("node:v8"));
const collectGarbage = lazy((): (() => void) => {
  if (globalThis.gc) return globalThis.gc;
  v8().setFlagsFromString("--expose-gc");
  const collect = process.getBuiltinModule("node:vm").runInNewContext("gc");
  v8().setFlagsFromString("--no-expose-gc");
  return collect;
});

/** Half of the heap stays free for `select`, for the reply, and for small calls. */
const share = lazy(() => {
  const limit = v8().getHeapStatistics().heap_size_limit;
  return Math.max(limit - YOUNG_BYTES, limit / 2) / 2;
});

export function hasRoom(bytes: number): boolean {
  const fits = (): boolean => v8().getHeapStatistics().used_heap_size + bytes <= share();
  if (bytes > share()) return false;
  if (bytes < MEGABYTE || fits()) return true;
  collectGarbage()();
  return fits();
}

export class NoRoom extends Failure {}

/** `subject` starts the sentence, as in `The reply from example.com`. */
export function requireRoom(bytes: number, subject: string): void {
  if (hasRoom(bytes)) return;
  const need = formatBytes(Math.ceil(bytes / MEGABYTE) * MEGABYTE);
  const wait = bytes < share() * 0.7 ? ", wait until other large calls have ended" : "";
  throw new NoRoom(
    `${subject} is too large for this server's memory: it would take about ${need}. Ask for less${wait}, or raise Node's --max-old-space-size.`,
  );
}
