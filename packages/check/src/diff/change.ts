import { canonicalJson } from "@mcpgen/core/support";

export const GRADES = ["breaking", "wording", "safe"] as const;

/** `wording` breaks no client, but changes what a model reads and so what it does. */
export type Grade = (typeof GRADES)[number];

export interface Change {
  grade: Grade;
  /** Such as `tool "convert"`, or `server`. */
  subject: string;
  message: string;
  /** The two texts, for a change of wording. */
  before?: string;
  after?: string;
}

/** A change whose subject the caller knows. */
export type Graded = Omit<Change, "subject">;

export const isSame = (a: unknown, b: unknown): boolean => a === b || canonicalJson(a) === canonicalJson(b);

export function verbOf(before: unknown, after: unknown): string {
  return before === undefined ? "was added" : after === undefined ? "was removed" : "changed";
}

export function wording(what: string, before: unknown, after: unknown): Graded[] {
  if (isSame(before, after)) return [];
  const asText = (value: unknown): string | undefined =>
    typeof value === "string" ? value : JSON.stringify(value);
  return [
    {
      grade: "wording",
      message: `${what} ${verbOf(before, after)}.`,
      before: asText(before),
      after: asText(after),
    },
  ];
}
