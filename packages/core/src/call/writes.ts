// What a call has changed, so that however it ends, the model does not repeat it blindly.
import { Failure, type Wrote } from "../support/failure.js";
import { shorten } from "../support/words.js";
import type { Effect, StepPosition } from "./call.js";

interface Write {
  place: StepPosition | undefined;
  brief: string;
  /** How each try ended. One that is under way counts as "maybe". */
  tries: Wrote[];
}

const MOST_GROUPS = 10;
const MOST_BRIEFS = 3;
const MOST_RANGES = 50;

/** The advice of failures that know nothing of the rest of their call. An upstream's own words go too. */
const INVITATION =
  /\s?(?:Nothing was changed\. )?(?:Please )?(?<!(?:not|n't|never) )\btry again(?: later|, or ask for less| in (\d+ s))?\./gi;
/** As the last clause of a sentence, or as a sentence without a full stop. */
const TRAILING_INVITATION =
  /(?:[,;]|(?<=[.!])) (?:please )?(?:try again|retry)(?: later)?!?(?=$|[\n"]| \()/gi;

/** As the second half of other advice, which keeps its full stop. */
const JOINED_INVITATION = /(?:[,;]|[,;]? (?:and then|and|then|or)) (?:please )?try again(?: later)?(?=\.)/gi;

export const withoutInvitation = (text: string): string =>
  text
    .replace(JOINED_INVITATION, "")
    .replace(INVITATION, (_, wait?: string) => (wait ? ` It asks for a pause of ${wait}.` : ""))
    .replace(TRAILING_INVITATION, "");

/** An answer that refuses is taken at its word. Anything else may have come after the change. */
export function wroteBefore(error: unknown): Wrote {
  if (!(error instanceof Failure)) return "maybe";
  return error.wrote ?? (error.kind === "unavailable" ? "maybe" : "no");
}

const stateOf = ({ tries }: Write): Wrote =>
  tries.includes("yes") ? "yes" : tries.includes("maybe") ? "maybe" : "no";

function listed(texts: readonly string[], most: number, separator: string): string {
  const more = texts.length > most ? [`and ${texts.length - most} more`] : [];
  return [...texts.slice(0, most), ...more].join(separator);
}

/** Such as `items 1 to 4, 7`. */
function itemsIn(writes: readonly Write[]): string | undefined {
  const items = new Set(writes.flatMap(({ place }) => place?.item ?? []));
  const ranges = [...items]
    .filter((item) => !items.has(item - 1))
    .sort((a, b) => a - b)
    .map((first) => {
      let last = first;
      while (items.has(last + 1)) last += 1;
      return last === first ? `${first}` : `${first} to ${last}`;
    });
  return items.size === 0
    ? undefined
    : `item${items.size > 1 ? "s" : ""} ${listed(ranges, MOST_RANGES, ", ")}`;
}

export class Writes {
  private readonly writes = new Map<object, Write>();

  constructor(private readonly countsOpaque: boolean) {}

  /** Returns the function that records how this try ended, unless it only reads. */
  begin(effect: Effect, place: StepPosition | undefined): ((wrote: Wrote) => void) | undefined {
    if (!(effect.isOpaque ? this.countsOpaque : effect.writes)) return undefined;
    const key = effect.tryOf ?? {};
    const write = this.writes.get(key) ?? { place, brief: effect.brief ?? effect.summary, tries: [] };
    this.writes.set(key, write);
    const index = write.tries.push("maybe") - 1;
    return (wrote) => {
      write.tries[index] = wrote;
    };
  }

  has(state: Wrote): boolean {
    for (const write of this.writes.values()) if (stateOf(write) === state) return true;
    return false;
  }

  /** What was and may have been done, and what to do about it. Undefined when nothing was. */
  report(mask: (text: string) => string): string | undefined {
    const [done, doubtful] = [this.describe("yes", mask), this.describe("maybe", mask)];
    if (!done && !doubtful) return undefined;
    return [
      done && `Already done: ${done}.`,
      doubtful && `May have been done: ${doubtful}.`,
      "Check the current state before you repeat any of it.",
    ]
      .filter(Boolean)
      .join("\n");
  }

  private describe(state: Wrote, mask: (text: string) => string): string {
    const byStep = new Map<string | undefined, Write[]>();
    for (const write of this.writes.values()) {
      if (stateOf(write) !== state) continue;
      const group = byStep.get(write.place?.step) ?? [];
      group.push(write);
      byStep.set(write.place?.step, group);
    }
    const groups = [...byStep].map(([step, writes]) => {
      const counts = new Map<string, number>();
      for (const { brief } of writes) counts.set(brief, (counts.get(brief) ?? 0) + 1);
      const items = itemsIn(writes);
      const briefs = [...counts].map(
        ([brief, count]) => `${shorten(mask(brief), 200)}${count > 1 && !items ? ` ${count} times` : ""}`,
      );
      const what = listed(briefs, step === undefined ? MOST_GROUPS : MOST_BRIEFS, ", ");
      return step === undefined ? what : `${items ? `${items} of ` : ""}${step} (${what})`;
    });
    return listed(groups, MOST_GROUPS, "; ");
  }
}
