// The manifest's keys as types. The published declarations replace this file with what key-types.ts writes.
export type {
  ManifestSpec as ServerKeys,
  PromptSpec as PromptKeys,
  ResourceSpec as ResourceKeys,
  SourceSpec as SourceKeys,
  ToolSpec as ToolKeys,
} from "@mcpgen/core/manifest";
