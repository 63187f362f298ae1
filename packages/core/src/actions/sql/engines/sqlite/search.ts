// SQLite's own lower() and LIKE know the letter case of ASCII only.

/**
 * The SQL function `contains_nocase(json_quote(text), part)`. The text comes as JSON, since the binding would end it
 * at a zero byte. Like `program`, this travels as source text, and may use nothing from outside its own body.
 */
export function containsNocase(quoted: unknown, part: unknown): bigint {
  const fold = (text: unknown): string => String(text).toLowerCase().toUpperCase().normalize();
  let text: unknown;
  try {
    text = JSON.parse(String(quoted));
  } catch {
    throw new Error("contains_nocase takes its text quoted. Write contains_nocase(json_quote(text), part).");
  }
  return BigInt(text !== null && part !== null && fold(text).includes(fold(part)));
}
