import { Failure } from "../../support/failure.js";
import type { HeaderMap } from "./message.js";
import { type Entry, headerText } from "./styles.js";

/** Refuses what would not arrive as the same text. */
export function headerValue(name: string, value: string): string {
  if (/^(?![ \t])[\t\x20-\x7e]*(?<![ \t])$/.test(value)) return value;
  const fault = /[\r\n]/.test(value) ? "a line break" : "outer spaces or characters outside ASCII";
  throw new Failure(`The header "${name}" cannot hold ${fault}. Send a value without.`);
}

/** Headers that an auth scheme gives, as a request holds them. */
export function checkedHeaders(given: Readonly<HeaderMap> = {}): HeaderMap {
  const headers: HeaderMap = {};
  for (const name in given) headers[name.toLowerCase()] = headerValue(name, given[name] as string);
  return headers;
}

export function headersOf(entries: readonly Entry[]): HeaderMap {
  return Object.fromEntries(
    entries.map((entry) => [entry.name.toLowerCase(), headerValue(entry.name, headerText(entry))]),
  );
}
