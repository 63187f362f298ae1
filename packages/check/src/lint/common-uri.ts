import type { UriTemplate } from "@mcpgen/core/languages";

/** A fixed character, or any that a variable takes: one, or with `repeats` any number. */
type Token = string | { slashes: boolean; repeats: boolean };

function tokensOf({ path }: UriTemplate, withOptional: boolean): Token[] {
  return path.flatMap((piece): Token[] => {
    if (typeof piece === "string") return [...piece];
    if (piece.optional && !withOptional) return [];
    const slashes = piece.reserved || (piece.explode && piece.separator === "/");
    return [...piece.prefix, { slashes, repeats: false }, { slashes, repeats: true }];
  });
}

const repeats = (token: Token | undefined): boolean => typeof token === "object" && token.repeats;

function sharedCharacter(a: Token, b: Token): string | undefined {
  if (typeof a !== "string") return typeof b === "string" ? sharedCharacter(b, a) : "x";
  return (typeof b === "string" ? a === b : b.slashes || !"/?#".includes(a)) ? a : undefined;
}

/** Walks both patterns at once, visiting each pair of positions one time. */
function commonText(a: Token[], b: Token[]): string | undefined {
  const reached = new Map<string, [number, number, string]>([["0 0", [0, 0, ""]]]);
  const reach = (i: number, j: number, text: string): void => {
    if (!reached.has(`${i} ${j}`)) reached.set(`${i} ${j}`, [i, j, text]);
  };
  for (const [i, j, text] of reached.values()) {
    const [left, right] = [a[i], b[j]];
    if (left === undefined && right === undefined) return text;
    if (repeats(left)) reach(i + 1, j, text);
    if (repeats(right)) reach(i, j + 1, text);
    const character = left && right && sharedCharacter(left, right);
    if (character) reach(repeats(left) ? i : i + 1, repeats(right) ? j : j + 1, text + character);
  }
  return undefined;
}

/** A URI without a query whose path fits both templates, if there is one. */
export function commonPath(a: UriTemplate, b: UriTemplate): string | undefined {
  return [true, false]
    .flatMap((first) => [true, false].map((second) => commonText(tokensOf(a, first), tokensOf(b, second))))
    .find((text) => text !== undefined);
}

/** The fixed text at both ends of each path segment, up to the first variable that may hold a slash or be absent. */
export interface Outline {
  segments: { start: string; end: string }[];
  /** More segments may follow. */
  isOpen: boolean;
}

export function outlineOf({ path }: UriTemplate): Outline {
  const open = path.findIndex(
    (piece) => typeof piece !== "string" && (piece.reserved || piece.prefix !== "" || piece.optional),
  );
  const pieces = (open === -1 ? path : path.slice(0, open)).map((piece) =>
    typeof piece === "string" ? piece : "{}",
  );
  const segments = `${pieces.join("")}${open === -1 ? "" : "{}"}`.split("/").map((segment) => {
    const fixed = segment.split("{}");
    return { start: fixed[0] ?? "", end: fixed.at(-1) ?? "" };
  });
  return { segments, isOpen: open !== -1 };
}

/** A quick test that spares most pairs of templates the search for a common path. */
export function mayMeet(a: Outline, b: Outline): boolean {
  const shorter = a.segments.length < b.segments.length ? a : b;
  if (a.segments.length !== b.segments.length && !shorter.isOpen) return false;
  return a.segments.every(({ start, end }, index) => {
    const other = b.segments[index];
    if (other === undefined) return true;
    return (
      (start.startsWith(other.start) || other.start.startsWith(start)) &&
      (end.endsWith(other.end) || other.end.endsWith(end))
    );
  });
}
