import { distance } from "fastest-levenshtein";

const LONGEST_NAME = 128;
const MOST_LISTED = 32;

const sortedLetters = (word: string): string => [...word].sort().join("");

/** The known name that `name` most likely misspells. */
export function nearest(name: string, known: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const typed = name.toLowerCase();
  let best: string | undefined;
  let bestCost = Math.max(1, Math.floor(typed.length / 3)) + 1;
  for (const candidate of known) {
    const lower = candidate.toLowerCase();
    const edits = distance(typed, lower);
    const swapped = edits === 2 && sortedLetters(typed) === sortedLetters(lower);
    const shortened = typed.length >= 3 && lower.startsWith(typed);
    const cost = Math.min(edits, swapped ? 0.9 : edits, shortened ? 1.5 : edits);
    if (cost < bestCost && cost < typed.length) [best, bestCost] = [candidate, cost];
  }
  return best;
}

/** `"a", "b" or "c"`, shortened when the list is long. */
export function quoteAll(values: readonly unknown[], conjunction: "and" | "or" = "or"): string {
  const quoted = values.slice(0, MOST_LISTED).map((value) => JSON.stringify(value));
  if (values.length > MOST_LISTED) quoted.push(`${values.length - MOST_LISTED} more`);
  const last = quoted.pop() ?? "";
  return quoted.length > 0 ? `${quoted.join(", ")} ${conjunction} ${last}` : last;
}

/** The sentence that follows "there is no X": the nearest name, else the choices, else `otherwise`. */
export function suggest(name: string, known: readonly string[], otherwise = ""): string {
  const guess = nearest(name, known);
  if (guess !== undefined) return `Did you mean "${guess}"?`;
  return known.length > 0 ? `Use ${quoteAll(known)}.` : otherwise;
}

/** The first `length` code units of a text, without splitting a surrogate pair. */
export function head(text: string, length: number): string {
  const last = text.charCodeAt(length - 1);
  return text.slice(0, last >= 0xd800 && last <= 0xdbff ? length - 1 : length);
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${head(text, length)}…` : text;
}

/** A value as it appears in a message. */
export function show(value: unknown): string {
  return shorten(JSON.stringify(value) ?? "nothing", 80);
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
