// What clients are told about an operation, without the runtime that a server would need.
import { isReadOnly } from "@mcpgen/core/flow/check";
import type { Manifest } from "@mcpgen/core/manifest/manifest";
import type { ToolSpec } from "@mcpgen/core/manifest/schema/operations";
import { inputSchemaOf, uriFields } from "@mcpgen/core/manifest/schemas";
import type { PlacedOperation } from "@mcpgen/core/manifest/walk";
import type { Fields } from "@mcpgen/core/support/values";
import { parseUriTemplate } from "@mcpgen/core/uri/template";

export function argumentsOf({ spec }: PlacedOperation): Fields {
  return inputSchemaOf("uri" in spec ? { input: uriFields(parseUriTemplate(spec.uri), spec.input) } : spec);
}

export function annotationsOf(spec: ToolSpec, { sources }: Manifest): ToolSpec["annotations"] {
  return isReadOnly(spec, sources) ? { readOnlyHint: true, ...spec.annotations } : spec.annotations;
}
