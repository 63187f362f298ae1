import type { Fields } from "@mcpgen/core/support";

/**
 * What a change does to the values that a schema accepts, whichever side of a call it describes.
 * - `narrower`, `wider`: it accepts fewer, or more.
 * - `both`: it accepts others.
 * - `unknown`: there is no telling.
 * - `added`, `removed`: a property came with no further effect, or went.
 * - `default`: a value that is left out means something else now.
 */
export type ShiftKind =
  "narrower" | "wider" | "both" | "added" | "removed" | "unknown" | "default" | "wording";

export interface Shift {
  effect: ShiftKind;
  /** The way to the value, such as `filter.tags[]`; empty for the root. */
  at: string;
  /** What follows the value's name in a sentence. */
  text: string;
  before?: unknown;
  after?: unknown;
}

/** Two versions of one schema, each with its references followed. */
export interface Pair {
  before: Fields;
  after: Fields;
  at: string;
}

/** Compares the schemas inside a pair. */
export interface Walk {
  compare(before: unknown, after: unknown, at: string): Shift[];
  /** A walk whose findings may be thrown away. */
  trial(): Walk;
  /** A walk that finds a change even in a shared part that has been reported. A probe's probe is itself. */
  probe(): Walk;
  flatten(schema: unknown, side: "before" | "after"): Fields | false;
}

export const changesValues = ({ effect }: Shift): boolean => effect !== "wording" && effect !== "default";
