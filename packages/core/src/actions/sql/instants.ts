// Text that names a moment: a date and a time, with an offset or Z.
import type { Param } from "./session.js";

const INSTANT =
  /^(\d{4}-\d\d-\d\d)([T ])(\d\d:\d\d)(:\d\d(?:[.,]\d+)?)? ?(?:Z|UTC|([+-])(\d\d)(?::?([0-5]\d))?)$/i;
const MINUTE_MS = 60_000;

export interface Instant {
  text: string;
  /** Minutes east of UTC. */
  offset: number;
  /** Its date and time, without a zone, at another offset. */
  at(offset: number): string;
}

export function instantOf(text: Param): Instant | undefined {
  const found = typeof text === "string" ? INSTANT.exec(text) : null;
  if (!found) return undefined;
  const [, day = "", mark = "", time, seconds = "", sign = "+", hours = 0, minutes = 0] = found;
  const clock = new Date(`${day}T${time}Z`);
  // Date reads February 30 as a day in March.
  if (!clock.toJSON()?.startsWith(day)) return undefined;
  const offset = (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
  const at = (wanted: number): string =>
    new Date(clock.getTime() + (wanted - offset) * MINUTE_MS)
      .toISOString()
      .slice(0, "0000-00-00T00:00".length)
      .replace("T", mark.toUpperCase()) + seconds.replace(",", ".");
  return { text: found[0], offset, at };
}

/** Whether it is, or holds, an instant whose clock differs from UTC's. */
export const hasOffset = (param: Param): boolean =>
  Array.isArray(param) ? param.some(hasOffset) : Boolean(instantOf(param)?.offset);
