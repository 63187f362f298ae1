import type { Fields } from "@mcpgen/core/support/values";
export function portable(schema: Fields): Fields {
  return schema;
}
