import { isUtf8 } from "node:buffer";
import type { Effect } from "@mcpgen/core/call/call";
import { type Fields, isFields, mapValues } from "@mcpgen/core/support/values";
import { textOf } from "@mcpgen/core/template/text";

/** An effect as plain JSON data. */
export function effectData({ action, source, summary, detail }: Effect): Fields {
  const plain = mapValues(detail, (value) => {
    if (!(value instanceof Uint8Array)) return value;
    return isUtf8(value) ? Buffer.from(value).toString() : `[${value.length} bytes]`;
  });
  return { action, source, summary, ...plain };
}

/** The summary, then headers and whatever else the summary does not already say, then the body. */
export function effectText({ action: _, source: __, summary, headers, body, ...rest }: Fields): string {
  const isNew = (value: unknown): boolean =>
    value !== undefined && !["{}", "[]"].includes(textOf(value)) && !String(summary).includes(textOf(value));
  const entries = [
    ...Object.entries(isFields(headers) ? headers : {}),
    ...Object.entries(rest).filter(([, value]) => isNew(value)),
  ];
  const lines = [summary, ...entries.map(([name, value]) => `${name}: ${textOf(value)}`)];
  return [...lines, ...(body === undefined ? [] : ["", textOf(body)])].join("\n");
}
