import { isReadOnly } from "../flow/check.js";
import type { Manifest } from "./manifest.js";
import type { OperationSpec } from "./schema/operations.js";
import type { PolicySpec } from "./schema/policies.js";

export type Policies = Pick<PolicySpec, "cache" | "rateLimit" | "concurrency" | "confirm" | "ask"> & {
  scopes: readonly string[];
};

/** Who may run an operation, when and how often, with the manifest's defaults applied. */
export function policiesOf(spec: OperationSpec, { defaults, sources }: Manifest): Policies {
  return {
    cache: spec.cache ?? (defaults.cache && isReadOnly(spec, sources) && defaults.cache),
    rateLimit: spec.rateLimit ?? defaults.rateLimit,
    concurrency: spec.concurrency ?? defaults.concurrency,
    confirm: spec.confirm ?? defaults.confirm,
    ask: spec.ask ?? defaults.ask,
    scopes: [...new Set([...(defaults.scopes ?? []), ...(spec.scopes ?? [])])],
  };
}
