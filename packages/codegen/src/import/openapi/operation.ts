import type { Fields } from "@mcpgen/core/support";

/** An operation in the words of OpenAPI 3, with what it inherits, and with its references followed. */
export interface Operation extends Fields {
  parameters: Fields[];
  requestBody: Fields;
  /** Those of success only. */
  responses: Record<string, Fields>;
}
