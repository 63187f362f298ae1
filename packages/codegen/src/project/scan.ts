// Patterns over a module's code, which never match inside its comments or strings.
import jsTokens from "js-tokens";

/** In a pattern, a string with no substitutions. */
export const LITERAL = "(?:\" *\"|' *'|` *`)";

/** The source at the same length, with comments and the insides of literals blank. */
function skeletonOf(source: string): string {
  const pieces = [...jsTokens(source)].map(({ type, value }) => {
    if (type.endsWith("Comment")) return " ".repeat(value.length);
    const isText = /String|Template|RegularExpression/.test(type) && value.length > 2;
    return isText ? `${value[0]}${" ".repeat(value.length - 2)}${value.at(-1)}` : value;
  });
  return pieces.join("");
}

/** Each match, as it is written in the source. `pattern` is global. */
export function findInCode(source: string, pattern: RegExp): string[] {
  return [...skeletonOf(source).matchAll(pattern)].map(({ 0: found, index }) =>
    source.slice(index, index + found.length),
  );
}

export function replaceInCode(source: string, pattern: RegExp, change: (found: string) => string): string {
  return [...skeletonOf(source).matchAll(pattern)].reduceRight((edited, { 0: found, index }) => {
    const end = index + found.length;
    return edited.slice(0, index) + change(source.slice(index, end)) + edited.slice(end);
  }, source);
}

/** The texts of the strings in some code. */
export const literalsIn = (code: string): string[] =>
  findInCode(code, new RegExp(LITERAL, "g")).map((literal) => literal.slice(1, -1));
