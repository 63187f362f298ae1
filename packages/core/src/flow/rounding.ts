// Says when a result rests on a number that was rounded as its JSON was read.
import type { ReadOutcome } from "../actions/read-as.js";
import type { Call, Outcome } from "../call/call.js";
import { mayHaveRounded, ROUNDED, roundedIn, roundedInText } from "../support/long-decimals.js";
import { textOf } from "../template/text.js";

/** A number this long may have been computed from a rounded one. */
const LONG = 16;

/** Whether what `select` and `returns` have made shows one of these numbers, or may come from one. */
function shows({ value }: Outcome, sizes: ReadonlySet<number>): boolean {
  for (const [number] of textOf(value).matchAll(/\d+(?:\.\d+)?(?:e[+-]\d+)?/g))
    if (sizes.has(Number(number)) || (number.length >= LONG && number.includes("."))) return true;
  return false;
}

/** A text that is passed on as written keeps its digits. */
function dataOf(read: ReadOutcome, isUsedAsData: boolean): unknown {
  if (read.escaped !== undefined) return undefined;
  if (read.written === undefined) return mayHaveRounded() ? read.value : undefined;
  try {
    return isUsedAsData && roundedInText(read.written) ? read.value : undefined;
  } catch {
    // Whoever uses a broken file's data is told so.
    return undefined;
  }
}

/** `read` is what an action gave, and `made` what became of it. `isUsedAsData` matters for a text that was kept as written. */
export function noteRounding(
  { notices }: Call,
  read: ReadOutcome,
  made: Outcome,
  isUsedAsData: boolean,
): void {
  const data = dataOf(read, isUsedAsData);
  if (data === undefined || notices.includes(ROUNDED)) return;
  const sizes = roundedIn(data);
  if (sizes.size > 0 && (made === read || shows(made, sizes))) notices.push(ROUNDED);
}
