import type { Effect, Runtime } from "@mcpgen/core/call/call";
import type { MockSpec } from "@mcpgen/core/manifest/schema/tests";

/** How the effects of one action are mocked. */
export interface MockKind {
  /** How many of the effect's details the mock names, or undefined when it does not fit. */
  fit(mock: MockSpec, effect: Effect, runtime: Runtime): number | undefined;
  /** What the effect would have resolved to. Throws for `unreachable`. */
  answer(mock: MockSpec, effect: Effect): unknown;
  /** The effect as the start of a mock that would fit it, in YAML. */
  describe(effect: Effect, runtime: Runtime): string;
}
