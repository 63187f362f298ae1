// What runs inside generated projects and bundles.
export { type EmbeddedFiles, unpack } from "../pack/unpack.js";
export { type Assembled, assemble } from "../runtime/assemble.js";
export type {
  OpenTestServer,
  PromptDefinition,
  ResourceDefinition,
  ServerDefinition,
  TestCall,
  TestReply,
  ToolDefinition,
} from "../runtime/definition.js";
export { readDefinition, readTestCall } from "../runtime/read.js";
