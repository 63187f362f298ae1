// The manifest's keys as types. The published declarations replace this file with what key-types.ts writes.
export type {
  ManifestSpec as ServerKeys,
  SourceSpec as SourceKeys,
} from "@mcpgen/core/manifest/schema/manifest";
export type {
  PromptSpec as PromptKeys,
  ResourceSpec as ResourceKeys,
  ToolSpec as ToolKeys,
} from "@mcpgen/core/manifest/schema/operations";
