import type * as z from "zod";
import type { Call, Run, Runtime } from "../call/call.js";
import type { Checker } from "../spec/checker.js";
import type { Named, Source } from "../spec/source.js";

/** Where an action is compiled. Its relative paths start from `dir`. */
export interface Site {
  runtime: Runtime;
  dir: string;
  /** The values that an input's `enum` allows, which are the author's own. */
  choices?(input: string): readonly unknown[];
}

/** One kind of action. All but `load` runs at start, so it must import nothing heavy. */
export interface Action<Spec> {
  schema: z.ZodType<Spec>;
  /** Reports what the schema cannot: placeholders, sources, keys that exclude each other. */
  check(spec: Spec, checker: Checker): void;
  /** True only when no call can change anything. */
  isReadOnly(spec: Spec, sources: readonly Source[]): boolean;
  /** Imports the code that runs the action, on its first call. */
  load(): Promise<{ compile(spec: Spec, site: Site): Run }>;
}

/** One kind of source. `check` sees only `@env`, unless it widens that itself. */
export interface SourceType<Spec> {
  schema: z.ZodType<Spec> & { shape: z.ZodRawShape };
  check(spec: Spec, checker: Checker): void;
  /** Opens the source if need be, and rejects with a Failure when it is not usable. */
  probe?(source: Named<Spec>, call: Call): Promise<void>;
}
