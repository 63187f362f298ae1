import type { Doubt } from "@mcpgen/core/actions";
import type { Range } from "@mcpgen/core/languages";
import type { Spot } from "@mcpgen/core/manifest";
import type { Subject } from "./subject.js";

/** A warning as data. Other code finds its line and decides whether it is silenced. */
export interface Finding extends Spot {
  message: string;
  /** Point at the key instead of its value. */
  onKey?: boolean;
  /** Point at this stretch of a string value. */
  range?: Range;
  /** Point at this stretch of the file, for what has no path, such as a comment. */
  span?: Range;
}

export interface Rule {
  /** Also the name of its file, its fixtures and its section in docs/rules.md. */
  id: string;
  summary: string;
  check(subject: Subject): Iterable<Finding>;
}

/** A rule whose findings all come from the kinds of action and source. */
export function leftToKinds(id: Doubt["rule"], summary: string): Rule {
  return { id, summary, check: (subject) => subject.doubts(id) };
}
