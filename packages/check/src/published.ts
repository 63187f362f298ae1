// What clients are told about an operation, without the runtime that a server would need.

import { parseUriTemplate } from "@mcpgen/core/languages";
import {
  inputSchemaOf,
  isReadOnly,
  type Manifest,
  type PlacedOperation,
  type ToolSpec,
  uriFields,
} from "@mcpgen/core/manifest";
import type { Fields } from "@mcpgen/core/support";

export function argumentsOf({ spec }: PlacedOperation): Fields {
  return inputSchemaOf("uri" in spec ? { input: uriFields(parseUriTemplate(spec.uri), spec.input) } : spec);
}

export function annotationsOf(spec: ToolSpec, { sources }: Manifest): ToolSpec["annotations"] {
  return isReadOnly(spec, sources) ? { readOnlyHint: true, ...spec.annotations } : spec.annotations;
}
