// Names that every host accepts.
import { createHash } from "node:crypto";

/** The tightest host limit is 64 characters for `mcp__SERVER__TOOL`. */
const ROOM_FOR_SERVER_AND_TOOL = 57;
const LONGEST_DERIVED_NAME = 16;
const LONGEST_INPUT_NAME = 60;
const FILLER =
  /^(a|an|the|for|of|with|and|api|apis|rest|restful|openapi|swagger|official|spec|specification|definition|docs|documentation|reference|mcp|server|v?\d+)$/;
const PORTABLE = /^(?!__proto__$)[A-Za-z_][\w-]*$/;

const withoutAccents = (text: string): string => text.normalize("NFKD").replace(/\p{M}/gu, "");

const wordsOf = (text: string): string[] =>
  withoutAccents(text)
    .toLowerCase()
    .match(/[a-z0-9]+/g) ?? [];

export function snakeCase(text: string): string {
  return wordsOf(text.replace(/([a-z0-9])([A-Z])|([A-Z])([A-Z][a-z]{2})/g, "$1$3 $2$4")).join("_");
}

/** The telling words of a title, kept short because hosts count them into each tool's name. */
export function serverName(title: string, fallback: string): string {
  const [first = fallback, ...rest] = wordsOf(title.replace(/['’]s\b.*|\s[-–—+|(].*/s, "")).filter(
    (word) => !FILLER.test(word),
  );
  let name = first.slice(0, LONGEST_DERIVED_NAME);
  for (const word of rest) {
    if (name.length + word.length >= LONGEST_DERIVED_NAME) break;
    name += `-${word}`;
  }
  return name;
}

export function variableName(...parts: string[]): string {
  return parts
    .map(snakeCase)
    .filter(Boolean)
    .join("_")
    .toUpperCase()
    .replace(/^(?=\d|$)/, "API_");
}

/** Takes `wanted`, or the first free one of `wanted_2`, `wanted_3` and so on. */
export function claim(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}_${count}`;
  taken.add(name);
  return name;
}

export function inputName(name: string): string {
  if (/^(?!__proto__$|\.+$)[\w.-]{1,64}$/.test(name)) return name;
  // Signs alone can tell names apart, as in "+1" and "-1", or "date<" and "date>".
  const spelled = name.replace(/^\+/, "plus_").replace(/<=?|>=?/g, (sign) => {
    return `_${sign.startsWith("<") ? "lt" : "gt"}${sign.endsWith("=") ? "e" : ""}_`;
  });
  const words = withoutAccents(spelled).match(/[A-Za-z0-9-]+/g) ?? ["value"];
  return words.join("_").slice(0, LONGEST_INPUT_NAME);
}

export interface Nameable {
  /** The name that it has where it comes from. */
  given: string | undefined;
  /** Words to use when it has none. */
  fallback: string;
  /** What tells it from all others, whatever their order. */
  identity: string;
}

/**
 * Unique tool names. One that hosts accept is kept. One that is too long or is wanted twice ends in a
 * hash of its identity, so no name depends on the order of the list.
 */
export function toolNames(tools: readonly Nameable[], server: string): string[] {
  const room = ROOM_FOR_SERVER_AND_TOOL - server.length;
  const wishes = tools.map(({ given = "", fallback, identity }) => {
    const exact = PORTABLE.test(given);
    const name = exact ? given : (snakeCase(given) || snakeCase(fallback)).replace(/^(?=\d|$)/, "_");
    return { name, exact, identity };
  });
  const rivals = new Map<string, typeof wishes>();
  for (const wish of wishes) rivals.set(wish.name, [...(rivals.get(wish.name) ?? []), wish]);
  const taken = new Set<string>();
  return wishes.map((wish) => {
    const { name, exact, identity } = wish;
    const yields = rivals.get(name)?.some((rival) => rival !== wish && (rival.exact || !exact));
    if (name.length <= room && !yields) return claim(name, taken);
    const hash = createHash("sha256").update(identity).digest("hex").slice(0, 6);
    return claim(`${name.slice(0, room - hash.length - 1).replace(/[_-]$/, "")}_${hash}`, taken);
  });
}
