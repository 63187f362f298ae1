import { isUtf8 } from "node:buffer";
import type { Effect } from "@mcpgen/core/serving";
import { type Fields, mapValues } from "@mcpgen/core/support";

/** An effect as plain JSON data. */
export function effectData({ action, source, summary, detail }: Effect): Fields {
  const plain = mapValues(detail, (value) => {
    if (!(value instanceof Uint8Array)) return value;
    return isUtf8(value) ? Buffer.from(value).toString() : `[${value.length} bytes]`;
  });
  return { action, source, summary, ...plain };
}
