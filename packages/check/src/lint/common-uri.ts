import type { UriTemplate } from "@mcpgen/core/uri/template";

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
