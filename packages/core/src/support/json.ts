const LONG_NUMBER = /[\s:,[]-?\d{16}|^-?\d{16}/;

export function isUnsafeInteger(digits: string): boolean {
  return /^-?\d{16,}$/.test(digits) && !Number.isSafeInteger(Number(digits));
}

/** JSON.parse, except that an integer beyond 2^53 becomes a string instead of being rounded. */
export function parseJson(text: string): unknown {
  // Parsing first proves the text valid, which the scan below relies on.
  const value: unknown = JSON.parse(text);
  return LONG_NUMBER.test(text) ? JSON.parse(quoteUnsafeIntegers(text)) : value;
}

function quoteUnsafeIntegers(json: string): string {
  const token = /\\.|"|-?\d[\d.eE+-]*/g;
  let inString = false;
  return json.replace(token, (found) => {
    if (found === '"') inString = !inString;
    return !inString && isUnsafeInteger(found) ? `"${found}"` : found;
  });
}

/** JSON with sorted keys, so that equal values give equal text. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value, (_key, member: unknown) =>
    typeof member === "object" && member !== null && !Array.isArray(member)
      ? Object.fromEntries(Object.entries(member).sort(([a], [b]) => (a < b ? -1 : 1)))
      : member,
  );
}
