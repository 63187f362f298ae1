// One order for templates and JMESPath.

export const DECIMAL = /^-?\d+(\.\d+)?$/;
/** Bounded, because BigInt takes quadratic time. */
const WHOLE = /^-?\d{1,100}$/;

/** By code point. JavaScript's `<` goes by UTF-16 unit, which puts 😀 before ～. */
export function compareText(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

function amountOf(value: unknown): number | bigint | undefined {
  if (typeof value === "number") return value;
  if (typeof value !== "string" || !DECIMAL.test(value)) return undefined;
  return WHOLE.test(value) ? BigInt(value) : Number(value);
}

/** Negative when `a` comes first, and undefined when the two have no order. Decimal text counts as a number. */
export function compare(a: unknown, b: unknown): number | undefined {
  const [first, second] = [amountOf(a), amountOf(b)];
  if (first !== undefined && second !== undefined) return first < second ? -1 : Number(first > second);
  return typeof a === "string" && typeof b === "string" ? compareText(a, b) : undefined;
}
