import type * as z from "zod";
import { workShape } from "../../flow/schema.js";
import { count, duration, fixed } from "../../spec/fields.js";

/** Policies that every kind of operation takes. */
export const policyShape = {
  timeout: duration("The time for the whole call, retries included. The default is 30s.").optional(),
  retry: count(
    "Extra tries of an idempotent request after a passing failure. The default is 2.",
    0,
  ).optional(),
  fallback: fixed({
    ...workShape,
    timeout: duration("The fallback's own time. The default is the operation's.").optional(),
  })
    .describe("What to do instead when the upstream is unreachable, times out or answers 5xx.")
    .optional(),
};

export const toolPolicyShape = {
  ...policyShape,
  maxOutput: count("The most characters in a tool's reply. The default is 80000.").optional(),
};

export const defaults = fixed(toolPolicyShape).describe("Policies for every operation.");

export type PolicySpec = z.output<typeof defaults>;
