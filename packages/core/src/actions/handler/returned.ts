import { writeJson } from "../../support/write-json.js";

/** What a handler returned, with nothing left that only its own process could read. */
export interface Returned {
  text?: string;
  bytes?: Uint8Array;
  /** Dates, class instances and big integers are plain data in it. */
  json?: string;
  /** The same as `{ value }`, with long integers bare, where there may be any. */
  exact?: string;
}

export function flatten(returned: unknown): Returned {
  if (returned instanceof Uint8Array) return { bytes: returned };
  if (typeof returned === "string" || returned === undefined) return { text: returned };
  const json =
    JSON.stringify(returned, (_key, member: unknown) =>
      typeof member === "bigint" ? String(member) : member,
    ) ?? "null";
  return /"-?\d{16}/.test(json) ? { json, exact: writeJson({ value: returned }) } : { json };
}
