/**
 * - `failed`: anything without a better kind.
 * - `invalid-input`: the arguments do not fit the operation.
 * - `not-found`: what was asked for does not exist.
 * - `unavailable`: the upstream is unreachable, too slow or broken, so a fallback applies.
 */
export type FailureKind = "failed" | "invalid-input" | "not-found" | "unavailable";

/** An expected failure of a call. Its message goes to the model: what failed, and what to try. */
export class Failure extends Error {
  /** The error result of another MCP server's tool, which a tool's answer passes on. */
  declare relayed?: Record<string, unknown>;

  constructor(
    message: string,
    readonly kind: FailureKind = "failed",
  ) {
    super(message);
  }
}

/** Ends a call without failing it. No fallback or `onError` may absorb one. */
export class Interruption extends Error {}
