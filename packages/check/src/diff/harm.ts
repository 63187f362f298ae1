// A user who has approved a tool once is not asked again when it begins to do worse under the same name.
import { actionsIn, isTool, type Manifest, type PlacedOperation } from "@mcpgen/core/manifest";
import { annotationsOf } from "../published.js";
import type { Graded } from "./change.js";

const RANKS = { sends: 1, adds: 2, alters: 3, replaces: 4, removes: 5 };

type Version = [PlacedOperation, Manifest];

function worstOf([operation]: Version): { rank: number; how?: string } {
  const harms = actionsIn(operation.spec).flatMap(({ action, spec }) => action.harms?.(spec) ?? []);
  const ranked = harms.map(({ kind, how }) => ({ rank: RANKS[kind], how }));
  return ranked.sort((a, b) => b.rank - a.rank)[0] ?? { rank: 0 };
}

const countsAsReading = ([operation, manifest]: Version): boolean =>
  !isTool(operation) || annotationsOf(operation.spec, manifest)?.readOnlyHint === true;

export function harmChanges(before: Version, after: Version): Graded[] {
  const reads = countsAsReading(after);
  // The loss of "readOnlyHint" is reported already.
  if (countsAsReading(before) && !reads) return [];
  const now = worstOf(after);
  // An operation that counts as reading may search by POST. Any other was known to write something.
  if (now.rank <= Math.max(worstOf(before).rank, reads ? RANKS.sends : RANKS.adds)) return [];
  const message = `It now ${now.how}, which changes more than it did. Users may have approved it for less.`;
  return [{ grade: "breaking", message }];
}
