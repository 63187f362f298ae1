// Reading a manifest, its shape, and walking it.
export { type Diagnostic, ManifestError } from "../api/diagnostics.js";
export { isReadOnly } from "../flow/check.js";
export { changesFile } from "../flow/file-steps.js";
export { ACTION_KEYS, hasAction, isCode, type Step } from "../flow/schema.js";
export { actionsIn, type PlacedAction, type PlacedWork, runsCode, worksIn } from "../flow/walk.js";
export { listedBy, matcherOf, patternsIn, SEARCH_TOOLS } from "../manifest/catalogue.js";
export { checkManifest } from "../manifest/check/manifest.js";
export { editorSchema } from "../manifest/editor-schema.js";
export { resolveEnv } from "../manifest/env.js";
export { DEFAULT_NAMES, filesByGlob, isFolder, manifestPath, manifestsUnder } from "../manifest/find.js";
export { includedBy } from "../manifest/include.js";
export { type Manifest, SECTIONS } from "../manifest/manifest.js";
export { type Policies, policiesOf } from "../manifest/policies.js";
export { inReadingOrder, type Reading, readManifest } from "../manifest/read.js";
export {
  FORMAT_VERSION,
  type ManifestSpec,
  manifestSchema,
  type SourceSpec,
} from "../manifest/schema/manifest.js";
export type { OperationSpec, PromptSpec, ResourceSpec, ToolSpec } from "../manifest/schema/operations.js";
export type { PolicySpec } from "../manifest/schema/policies.js";
export type { ExpectSpec, PlacedTest, TestSpec } from "../manifest/schema/tests.js";
export { inputSchemaOf, objectSchema, outputSchemaOf, propertiesOf, uriFields } from "../manifest/schemas.js";
export { skillFilesOf } from "../manifest/skills/files.js";
export { fileDiagnostic, MOST_MANIFEST_BYTES, readTextFile } from "../manifest/text-file.js";
export {
  allActionsOf,
  allFactsOf,
  blockActionsIn,
  codeReferencesOf,
  factsOf,
  isTool,
  operationsOf,
  type PlacedFacts,
  type PlacedOperation,
  sourcesOf,
} from "../manifest/walk.js";
export type { Use } from "../spec/checker.js";
export type { Named } from "../spec/source.js";
export { liesIn, type Spot, within } from "../spec/spot.js";
export { YamlFile } from "../yaml/file.js";
export { pastedProblem } from "../yaml/pasted.js";
