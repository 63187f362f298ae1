import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { compileGlob, isGlob } from "../support/glob.js";
import { readTextFile } from "./text-file.js";

export const DEFAULT_NAMES = ["manifest.yaml", "manifest.yml", "manifest.json"];
const SKIPPED_FOLDERS = /^(\.|node_modules$)/;

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The file itself, or the manifest that a folder holds. */
export function manifestPath(path: string): string {
  if (!isFolder(path)) return path;
  const candidates = DEFAULT_NAMES.map((name) => join(path, name));
  return candidates.find((candidate) => existsSync(candidate)) ?? join(path, "manifest.yaml");
}

/** The files under a folder that are manifests by their name or their top-level keys. Some may be includes of others. */
export function manifestsUnder(folder: string): string[] {
  return filesByGlob(folder, "**/*.{yaml,yml,json}").filter((path) => {
    if (/^manifest\.ya?ml$/.test(basename(path))) return true;
    const text = readTextFile(path);
    if (typeof text !== "string")
      return (
        text.rule === "invalid-encoding" &&
        !path.endsWith(".json") &&
        looksLikeManifest(readFileSync(path, "latin1"))
      );
    return path.endsWith(".json") ? /"mcpgen"\s*:\s*(\d|"\d+")/.test(text) : looksLikeManifest(text);
  });
}

function looksLikeManifest(yaml: string): boolean {
  return (
    /^mcpgen:/m.test(yaml) || (/^name:/m.test(yaml) && /^(tools|resources|prompts|include):/m.test(yaml))
  );
}

/** The files that a glob matches, sorted. Wildcards skip hidden names and node_modules. */
export function filesByGlob(folder: string, pattern: string): string[] {
  const names = pattern.split("/");
  const firstWild = names.findIndex(isGlob);
  const start = names.slice(0, firstWild).join("/");
  const base = /^([a-z]:)?\//i.test(pattern) ? `${start}/` : join(folder, start);
  const glob = compileGlob(names.slice(firstWild).join("/"));
  const walk = (inner: string): string[] =>
    readdirSync(join(base, inner), { withFileTypes: true })
      .filter(({ name }) => !SKIPPED_FOLDERS.test(name))
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) => {
        const path = inner === "" ? entry.name : `${inner}/${entry.name}`;
        if (entry.isDirectory()) return glob.reaches(path) ? walk(path) : [];
        return glob.matches(path) ? [join(base, path)] : [];
      });
  return isFolder(base) ? walk("") : [];
}
