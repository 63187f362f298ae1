// What an effect sent and got back, as text for the timeline.
import { isUtf8 } from "node:buffer";
import type { Labelled } from "@mcpgen/core/actions";
import type { Secrets } from "@mcpgen/core/serving";
import { Bytes, formatBytes, plural } from "@mcpgen/core/support";
import type { Part } from "../wire.js";

const LONGEST_TEXT = 100_000;

/** Takes masked text, since cutting could leave half a secret. */
export function cut(text: string): string {
  const over = text.length - LONGEST_TEXT;
  return over > 0 ? `${text.slice(0, LONGEST_TEXT)}\n… and ${plural(over, "more character")}` : text;
}

const binary = ({ length }: Uint8Array): string => `[${formatBytes(length)} of binary data]`;

function textOf(value: unknown): string {
  if (value instanceof Bytes) return binary(value.data);
  if (Buffer.isBuffer(value)) return isUtf8(value) && !value.includes(0) ? value.toString() : binary(value);
  if (typeof value === "string") return value;
  return (
    JSON.stringify(value, (_, member: unknown) => (typeof member === "bigint" ? String(member) : member)) ??
    ""
  );
}

export function partsOf(labelled: readonly Labelled[], secrets: Secrets): Part[] {
  return labelled
    .map(([label, value]) => ({ label, text: cut(secrets.mask(textOf(value))) }))
    .filter(({ text }) => text !== "");
}
