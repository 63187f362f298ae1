// The user's own modules. They are scanned as text, because a bundler does not see imports of types.
import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { decodeText } from "@mcpgen/core/support";
import { isFile } from "./paths.js";
import { findInCode, LITERAL, literalsIn, replaceInCode } from "./scan.js";

const EXTENSIONS = [".ts", ".mts", ".cts", ".js", ".mjs", ".cjs", ".d.ts", ".json"];
const IMPORT = String.raw`(?<![\w$]|[^.]\.)(?:from|import|require)\s*(?:\(\s*)?${LITERAL}`;

export const isModule = (path: string): boolean => /\.[cm]?[jt]s$/.test(path);

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

export const importsIn = (source: string): string[] =>
  findInCode(source, new RegExp(IMPORT, "g")).flatMap(literalsIn);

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
    for (const specifier of isModule(path) ? importsIn(source).filter(isRelative) : []) {
      const imported = resolveModule(dirname(path), specifier);
      if (imported) paths.add(imported);
    }
  }
  return sources;
}

/** Points each relative import at `specifierOf` its file. */
export function rewriteImports(
  path: string,
  source: string,
  specifierOf: (imported: string) => string,
): string {
  return replaceInCode(source, new RegExp(IMPORT, "g"), (found) => {
    const [specifier = ""] = literalsIn(found);
    const imported = isRelative(specifier) && resolveModule(dirname(path), specifier);
    return imported ? found.slice(0, -specifier.length - 2) + JSON.stringify(specifierOf(imported)) : found;
  });
}

/** Node wants the type of imported JSON said, where jiti does not. */
export function withJsonAttributes(source: string): string {
  const bare = String.raw`\bfrom\s*${LITERAL}(?!\s*(?:with|assert)\b)|\bimport\(\s*${LITERAL}(?=\s*\))`;
  return replaceInCode(source, new RegExp(bare, "g"), (found) => {
    if (!/\.json.$/.test(found)) return found;
    return found + (found.startsWith("from") ? ' with { type: "json" }' : ', { with: { type: "json" } }');
  });
}

/** Whether it uses one of CommonJS's names without declaring or importing its own. */
export function usesGlobal(source: string, name: string): boolean {
  const has = (pattern: string): boolean => findInCode(source, new RegExp(pattern, "g")).length > 0;
  const declaration = String.raw`\b(?:const|let|var|function|import)\s*(?:\{[^}]*)?\b${name}\b`;
  return has(String.raw`(?<![\w$.])${name}\b`) && !has(declaration);
}

export function isCommonJs(path: string, source: string): boolean {
  if (!path.endsWith(".js")) return /\.c[jt]s$/.test(path);
  const isEsm = findInCode(source, /^[ \t]*(?:import|export)\b(?!\s*\()/gm).length > 0;
  return !isEsm && findInCode(source, /\b(?:exports|require)\b/g).length > 0;
}
