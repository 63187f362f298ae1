// What can be told about a module from its text. Lint never runs one.

const DECLARED =
  /\bexport\s+(?:(default)\b|(?:async\s+)?(?:function\b\s*\*?|const\s|let\s|var\s|class\s)\s*([\p{ID_Continue}$]+))/gu;
const LISTED = /\bexport\s*\{([^}]*)\}/g;
/** Exports that come from elsewhere, so that their names are not in the text. */
const PASSED_ON =
  /\bexport\s*\*|(\bmodule\.exports\s*=|\bexport\s*=|\bexport\s+default)\s*(?!\s|\{|function\b|async\b|\()|\bObject\.assign\(\s*(module\.)?exports/;
/** Exports whose names are in the text, but not after `export`. */
const LOOSE = /\bexports\b|\bexport\s*=|\bexport\s+default\s*\{|\bexport\s+(const|let|var)\s*[{[]/;

export const withoutCommentLines = (text: string): string =>
  text.replace(/^[ \t]*(\/\/.*|\/\*[\s\S]*?\*\/)/gm, "");

export function exportsOf(code: string): string[] {
  return [
    ...[...code.matchAll(DECLARED)].map(([, isDefault, name]) => isDefault ?? name ?? ""),
    ...[...code.matchAll(LISTED)].flatMap(([, list = ""]) =>
      list
        .replace(/\/\/.*|\/\*.*?\*\//g, "")
        .split(",")
        .flatMap((entry) => /([^\s"']+)["']?\s*$/.exec(entry)?.[1] ?? []),
    ),
  ];
}

/** It errs towards yes: only a module's run could say for sure. */
export function mayExport(code: string, name: string): boolean {
  const word = `(?<![\\w$])${name.replace(/[^\w]/g, "\\$&")}(?![\\w$])`;
  if (PASSED_ON.test(code) || new RegExp(`,\\s*${word}\\s*=[^=>]`).test(code)) return true;
  return LOOSE.test(code) && (name === "default" || code.includes("...") || new RegExp(word).test(code));
}
