import type * as z from "zod";
import type { Call, Run, Runtime } from "../call/call.js";
import type { Tracing } from "../call/trace.js";
import type { Checker, Problem } from "../spec/checker.js";
import type { Named, Source } from "../spec/source.js";
import type { Path } from "../support/values.js";
import type { ActionLint, SourceLint } from "./doubts.js";
import type { Declarations, Facts, Package } from "./facts.js";
import type { MockKind } from "./mock.js";
import type { Tooling } from "./tooling.js";

/** Where an action is compiled. Its relative paths start from `dir`. */
export interface Site {
  runtime: Runtime;
  dir: string;
  /** The values that an input's `enum` allows, which are the author's own. */
  choices?(input: string): readonly unknown[];
  /** Whether the operation declares this input. A caller may send others. */
  hasInput?(name: string): boolean;
  /** Set where nothing reshapes the action's result: the most characters that are sent on as they are. */
  verbatimUpTo?: number;
}

/** What the schema found wrong. Its path starts from the spec. */
export interface Complaint {
  kind: "unknown-key" | "wrong-type" | "wrong-choice" | "wrong-key" | "wrong-value";
  path: Path;
}

export interface Harm {
  /** As in "sends DELETE". */
  how: string;
  /** "sends" may only read, as a POST that searches does. */
  kind: "sends" | "adds" | "alters" | "replaces" | "removes";
}

/** What every kind of action or source says of itself. It loads at every start, so it imports nothing heavy. */
export interface Kind<Spec> {
  /** Reports what the schema cannot: placeholders, sources, keys that exclude each other. */
  check(spec: Spec, checker: Checker): void;
  /** Lint asks for them also when `check` has reported errors. */
  facts(spec: Spec, declared: Declarations): Facts;
  packages: readonly Package[];
  /** Whether `retry` repeats any of its requests. */
  retries: boolean;
  /** Explains a known habit better than the schema would. The key at the problem's path is dropped. */
  mixUp?(complaint: Complaint, written: unknown): Problem | undefined;
}

export interface Action<Spec> extends Kind<Spec> {
  /** A function, so that a start from the cache does not build it. */
  schema(): z.ZodType<Spec>;
  /** True only when no call can change anything. */
  isReadOnly(spec: Spec, sources: readonly Source[]): boolean;
  /** What it does to data, as far as its spec shows. `diff` warns when that gets worse. */
  harms?(spec: Spec): readonly Harm[];
  /** Its spec refers to the author's code, as ./tools.ts#name does. That may read any input, use any source, and ask. */
  runsCode: boolean;
  /** A subscription learns of a change in what it reads, without `poll`. */
  isWatched: boolean;
  /** Its templates' values travel apart from their text, as a query's do. */
  bindsValues?(spec: Spec): boolean;
  /** Only for an action whose step may have `cache`. False when no two runs would have the same effect. */
  isCacheable?(spec: Spec): boolean;
  /** Its outcome and its failures have a `response`. */
  hasResponse?: true;
  /** Undefined when tests always run it for real. */
  mock: MockKind | undefined;
  tracing: Tracing;
  /** Imports the code that runs the action, on its first call. */
  load(): Promise<{ compile(spec: Spec, site: Site): Run }>;
  lint(): Promise<{ actionLint: ActionLint<Spec> }>;
  tooling(): Promise<{ tooling: Tooling }>;
}

/** Its `check` sees only `@env`, unless it widens that itself. */
export interface SourceType<Spec> extends Kind<Spec> {
  schema(): z.ZodType<Spec> & { shape: z.ZodRawShape };
  /** With `auth`, its connection keeps tokens that it was issued, which a reload with other secrets would not know to mask. */
  keepsTokens: boolean;
  /** Opens the source if need be, and rejects with a Failure when it is not usable. */
  probe?(source: Named<Spec>, call: Call): Promise<void>;
  lint(): Promise<{ sourceLint: SourceLint<Spec> }>;
}
