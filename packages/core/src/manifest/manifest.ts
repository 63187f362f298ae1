import type { Named } from "../spec/source.js";
import type { ManifestSpec, SourceSpec, VariableSpec } from "./schema/manifest.js";
import type { PromptSpec, ResourceSpec, ToolSpec } from "./schema/operations.js";
import type { PolicySpec } from "./schema/policies.js";
import type { PlacedTest } from "./schema/tests.js";

export const SECTIONS = ["env", "sources", "tools", "resources", "prompts"] as const;

export type Section = (typeof SECTIONS)[number];

/** A manifest with its includes merged in: plain JSON data, with every map a list in the order written. */
export interface Manifest extends Omit<ManifestSpec, Section | "include" | "defaults" | "mcpgen" | "tests"> {
  /** The absolute path of the main file. */
  file: string;
  defaults: PolicySpec;
  env: Named<VariableSpec>[];
  sources: Named<SourceSpec>[];
  tools: Named<ToolSpec>[];
  resources: Named<ResourceSpec>[];
  prompts: Named<PromptSpec>[];
  tests: PlacedTest[];
}
