import { Failure } from "../../support/failure.js";
import type { HeaderMap } from "./message.js";
import { type Entry, headerText } from "./styles.js";

/** Refuses what would not arrive as the same text. */
export function headerValue(name: string, value: string): string {
  if (/^(?![ \t])[\t\x20-\x7e]*(?<![ \t])$/.test(value)) return value;
  const fault = /[\r\n]/.test(value) ? "a line break" : "outer spaces or characters outside ASCII";
  throw new Failure(`The header "${name}" cannot hold ${fault}. Send a value without.`);
}

export function headersOf(entries: readonly Entry[]): HeaderMap {
  return Object.fromEntries(
    entries.map((entry) => [entry.name.toLowerCase(), headerValue(entry.name, headerText(entry))]),
  );
}
