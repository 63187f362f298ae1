import { Failure } from "./failure.js";
import { sentText } from "./write-json.js";

export function percentEncode(value: unknown): string {
  const text = sentText(value);
  if (!text.isWellFormed()) throw new Failure("A value holds half of a Unicode character. Send valid text.");
  return encodeURIComponent(text);
}
