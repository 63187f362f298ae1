// What lint asks of one kind of action or source.
import type { Problem } from "../spec/checker.js";
import type { Named, Source } from "../spec/source.js";
import { type Spot, within } from "../spec/spot.js";
import type { Fields, Path } from "../support/values.js";
import type { Mention } from "../template/mentions.js";
import type { Template } from "../template/syntax.js";

/** A warning under one of the rules that leave a part of their work to the kinds. */
export interface Doubt extends Spot, Problem {
  rule:
    | "doubtful-command"
    | "doubtful-sql"
    | "missing-export"
    | "foreign-placeholder"
    | "optional-input"
    | "secret-in-result"
    | "unused-key"
    | "unused-source"
    | "value-as-code"
    | "value-as-column";
  /** The sources that the author may have meant to use here. They are not called unused as well. */
  meantSources?: readonly string[];
}

/** A sound template in a spec. */
export interface SpecTemplate extends Spot {
  /** The key of the spec that it stands under. */
  key: string;
  text: string;
  template: Template;
}

/** Where an action or a source stands, and what lint knows there. */
export interface Scene extends Spot {
  sources: readonly Source[];
  /** The one that the action uses. */
  source: Source | undefined;
  templates: readonly SpecTemplate[];
  /** The schema of the operation's arguments. Undefined outside an operation, and in a broken one. */
  arguments: Fields | undefined;
  /** The inputs that a call surely may leave out. */
  optional: readonly string[];
  /** The places in `templates` where one of those is read, and nothing allows for its absence. */
  gaps: readonly Gap[];
  /** It is the action of a step with "if" or "unless". */
  isConditional: boolean;
  /** It stands for the `file` of a content block, which takes no other keys. */
  isBlock: boolean;
  /** Whether some step's condition reads the input. */
  steers(input: string): boolean;
  variable(
    name: string,
  ): Named<{ description?: string; default?: string; optional?: boolean; secret?: boolean }> | undefined;
  /** The text of a file, by its path from here. Undefined when it cannot be read. */
  readText(path: string): string | undefined;
}

export type Gap = SpecTemplate & Mention;

export interface SourceLint<Spec> {
  doubts(spec: Spec, scene: Scene): Iterable<Doubt>;
  /** Why an action that seems to use such a source may not. */
  unusedHint: string | undefined;
}

export interface ActionLint<Spec> {
  doubts(spec: Spec, scene: Scene): Iterable<Doubt>;
  /** How it writes, such as "sends PUT", where that is plain. `operation` is the name that it serves under. */
  plainWrite(spec: Spec, operation: string): string | undefined;
  /** Why `retry` does nothing for this one, though its kind retries. */
  neverRetried(spec: Spec): Advice | undefined;
  /** Why `fallback` does nothing for this one, short of a timeout. */
  neverFallsBack(spec: Spec): Advice | undefined;
  /** The keys whose text goes to the client, and not to an endpoint. */
  shownKeys: readonly string[];
}

/** `reason` follows "does nothing". */
export interface Advice {
  reason: string;
  fix: string;
}

/** A doubt about the key at the end of `path`. `reason` follows "does nothing". */
export function idle(spot: Spot, path: Path, reason: string, fix = "Remove it."): Doubt {
  const message = `"${path.at(-1)}" does nothing ${reason}. ${fix}`;
  return { ...within(spot, ...path), rule: "unused-key", onKey: true, message };
}

/** `need` is what fails without the value, such as "the URL's path". */
export function needsValue(
  { file, path, name, range }: Spot & Pick<Mention, "name" | "range">,
  need: string,
): Doubt {
  const message = `"${name}" is optional, but ${need} needs a value, so the call fails without it. Require it, give it a "default", or put {{#if ${name}}} around it.`;
  return { file, path, range, rule: "optional-input", message };
}

/** The gaps in the URL under `key` that come before its query. */
export const gapsInPath = ({ gaps }: Scene, key: string): Gap[] =>
  gaps.filter((gap) => gap.key === key && !gap.text.slice(0, gap.range[0]).includes("?"));
