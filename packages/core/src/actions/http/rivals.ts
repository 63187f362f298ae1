// Of two parameters with one name, an upstream may read either. So a caller cannot name one that carries a claim.
import { unescape as decode } from "node:querystring";
import { Failure } from "../../support/failure.js";
import { isFields } from "../../support/values.js";
import { type Entry, pairsOf } from "./styles.js";

/** Encoded `name=value` pairs. */
export interface Rivals {
  /** Those that carry a claim. */
  pinned: string[];
  /** Those whose names a value chose. */
  free: string[];
}

/** Servers differ on case, and many read `org[]` or `org[ne]` as `org`. */
const nameOf = (pair: string): string => decode(pair.split("=", 1)[0] ?? "").toLowerCase();

export function refuseRivals(entries: readonly Entry[], others: Rivals = { pinned: [], free: [] }): void {
  const pinned = [...others.pinned, ...entries.filter(({ isPinned }) => isPinned).flatMap(pairsOf)];
  if (pinned.length === 0) return;
  const spread = entries.filter(({ isPinned, style, value }) => !isPinned && style && isFields(value));
  for (const pair of [...others.free, ...spread.flatMap(pairsOf)]) {
    const name = nameOf(pair);
    const taken = pinned.map(nameOf).find((own) => name === own || name.startsWith(`${own}[`));
    if (taken !== undefined && !pinned.includes(pair))
      throw new Failure(`The parameter "${taken}" is set from the caller's identity. Leave it out.`);
  }
}
