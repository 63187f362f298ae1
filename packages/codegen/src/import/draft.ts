import type { Fields } from "@mcpgen/core/support";

/** An imported manifest, before it is written as YAML. */
export interface Draft {
  manifest: Fields & {
    env: Record<string, Variable>;
    tools: Record<string, Fields>;
    resources?: Record<string, Fields>;
    prompts?: Record<string, Fields>;
  };
  /** What was left out, such as `GET /pets`, and why. */
  skipped: { what: string; why: string }[];
  /** What the user should know about the rest. */
  notes: string[];
}

export interface Variable {
  description?: string;
  default?: string;
  optional?: boolean;
  secret?: boolean;
}
