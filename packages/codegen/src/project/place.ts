// A module's idea of where it is, and the files that it finds from there.
import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { isInside } from "@mcpgen/core/support";
import { isModule, readModules, usesGlobal } from "./modules.js";
import { isFile } from "./paths.js";
import { findInCode, LITERAL, literalsIn, replaceInCode } from "./scan.js";

/** What createRequire finds are modules, which move with the module and not with its data. */
const OWN_PLACE =
  /\bimport\.meta\.(?:(?<!createRequire\(import\.meta\.)url|dirname|filename)\b|(?<![\w$.])__(?:dir|file)name\b/g;
const SPELLED_PATH = new RegExp(
  String.raw`\bURL\(\s*${LITERAL}\s*,\s*import\.meta\.url|(?:__|import\.meta\.)dirname(?:\s*,\s*${LITERAL})+`,
  "g",
);
const FILE_NAME = /^[^\n$]{1,200}\.\w{1,10}$/;

/**
 * The file or folder of `new URL("data.json", import.meta.url)` or `join(__dirname, "a", "b")`. Since a path
 * can be built in other ways, also each data file whose name stands in a module that asks for its place.
 */
export function pathsNamedIn(path: string, source: string): string[] {
  if (findInCode(source, OWN_PLACE).length === 0) return [];
  const folder = dirname(path);
  const spelled = findInCode(source, SPELLED_PATH)
    .map((found) => join(folder, ...literalsIn(found)))
    .filter((named) => existsSync(named) && !isInside(named, folder));
  const mentioned = literalsIn(source)
    .filter((name) => FILE_NAME.test(name) && !isAbsolute(name) && !isModule(name))
    .map((name) => resolve(folder, name))
    .filter(isFile);
  const scripts = readModules(spelled.filter((named) => isModule(named) && isFile(named)));
  return [...spelled, ...mentioned, ...scripts.keys()];
}

/** Keeps a moved module's idea of its own place. Each of `place` is an expression. */
export function rewritePlace(source: string, place: Record<"url" | "dirname" | "filename", string>): string {
  const declared = ["__dirname", "__filename"].filter((name) => !usesGlobal(source, name));
  return replaceInCode(source, OWN_PLACE, (found) =>
    declared.includes(found) ? found : place[found.replace(/^.*[._]/, "") as keyof typeof place],
  );
}
