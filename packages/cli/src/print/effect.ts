import { isUtf8 } from "node:buffer";
import type { Effect } from "@mcpgen/core/call/call";
import { type Fields, isFields, mapValues } from "@mcpgen/core/support/values";
import { sentText } from "@mcpgen/core/support/write-json";
import { shellWord } from "./shell.js";

const IN_SUMMARY = ["action", "source", "method", "url", "path", "glob", "kind", "name"];

/** An effect as plain JSON data. */
export function effectData({ action, source, summary, detail }: Effect): Fields {
  const plain = mapValues(detail, (value) => {
    if (!(value instanceof Uint8Array)) return value;
    return isUtf8(value) ? Buffer.from(value).toString() : `[${value.length} bytes]`;
  });
  return { action, source, summary, ...plain };
}

/** Each statement as it would be sent, with its parameters. */
function statementsText(statements: readonly Fields[]): string {
  const blocks = statements.map(({ sql, params }) => {
    // Blocks that took no branch leave blank lines behind.
    const text = sentText(sql).trim().replace(/\s*\n/g, "\n");
    return sentText(params) === "[]" ? text : `${text}\nparams: ${sentText(params)}`;
  });
  return blocks.join("\n\n");
}

/** Takes the result of `effectData`. */
export function effectText({ statements, argv, ...effect }: Fields): string {
  if (Array.isArray(statements)) return statementsText(statements);
  return linesOf(Array.isArray(argv) ? { ...effect, summary: argv.map(shellWord).join(" ") } : effect);
}

/** The summary, then headers and whatever else the summary does not already say, then the body. */
function linesOf({ summary, headers, body, ...rest }: Fields): string {
  const isNew = ([key, value]: [string, unknown]): boolean =>
    !IN_SUMMARY.includes(key) &&
    value !== undefined &&
    (typeof value === "string" || !["{}", "[]"].includes(sentText(value)));
  const entries = [
    ...Object.entries(isFields(headers) ? headers : {}),
    ...Object.entries(rest).filter(isNew),
  ];
  const lines = [summary, ...entries.map(([name, value]) => `${name}: ${sentText(value)}`)];
  return [...lines, ...(body === undefined ? [] : ["", sentText(body)])].join("\n");
}
