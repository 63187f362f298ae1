// The user's own modules. They are scanned as text, because a bundler does not see imports of types.
import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { decodeText } from "@mcpgen/core/support/decode";
import { isFile } from "./paths.js";

const EXTENSIONS = [".ts", ".mts", ".cts", ".js", ".mjs", ".cjs", ".d.ts", ".json"];
const RELATIVE_IMPORT = /(\b(?:from|import|require)\s*\(?\s*)(["'])(\.\.?(?:\/[^"'\n]*)?)\2/g;
const FILE_NAME = /(?<=["'`])[^"'`\n$]{1,200}\.\w{1,10}(?=["'`])/g;
const OWN_PLACE = /\bimport\.meta\.(?:url|dirname|filename)\b|(?<!(?:const|let|var)\s+)\b__dirname\b/g;

export const isModule = (path: string): boolean => /\.[cm]?[jt]s$/.test(path);

export function resolveModule(dir: string, specifier: string): string | undefined {
  const path = resolve(dir, specifier);
  const candidates = [
    path,
    ...(/\.[cm]?js$/.test(path) ? [path.replace(/js$/, "ts"), path.replace(/\.([cm]?)js$/, ".d.$1ts")] : []),
    ...[path, join(path, "index")].flatMap((stem) => EXTENSIONS.map((extension) => stem + extension)),
  ];
  return candidates.find(isFile);
}

/** The source of these modules and of all that they import by relative path. */
export function readModules(entries: readonly string[]): Map<string, string> {
  const sources = new Map<string, string>();
  const paths = new Set(entries);
  for (const path of paths) {
    const source = decodeText(readFileSync(path));
    sources.set(path, source);
    for (const [, , , specifier = ""] of isModule(path) ? source.matchAll(RELATIVE_IMPORT) : []) {
      const imported = resolveModule(dirname(path), specifier);
      if (imported) paths.add(imported);
    }
  }
  return sources;
}

/** The files beside a module that it finds from its own place, as in `new URL("data.json", import.meta.url)`. */
export function filesNamedIn(path: string, source: string): string[] {
  if (source.search(OWN_PLACE) === -1) return [];
  return (source.match(FILE_NAME) ?? [])
    .filter((name) => !name.startsWith("/"))
    .map((name) => resolve(dirname(path), name))
    .filter((named) => !isModule(named) && isFile(named));
}

export function rewriteImports(
  path: string,
  source: string,
  specifierOf: (imported: string) => string,
): string {
  return source.replace(RELATIVE_IMPORT, (whole, lead: string, _quote, specifier: string) => {
    const imported = resolveModule(dirname(path), specifier);
    return imported ? lead + JSON.stringify(specifierOf(imported)) : whole;
  });
}

/** Keeps a moved module's idea of its own place. Each of `place` is an expression. */
export function rewritePlace(source: string, place: Record<"url" | "dirname" | "filename", string>): string {
  return source.replace(OWN_PLACE, (found) => place[found.replace(/^.*[._]/, "") as keyof typeof place]);
}

export const isCommonJs = (path: string, source: string): boolean =>
  /\.c[jt]s$/.test(path) ||
  (path.endsWith(".js") && !/^\s*(import|export)\b/m.test(source) && /\bexports\b/.test(source));
