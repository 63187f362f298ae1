import type { Manifest } from "../manifest/manifest.js";
import { compileGlob } from "../support/glob.js";

/** Globs over the names of tools, resources and prompts. */
export interface Selection {
  only?: readonly string[];
  exclude?: readonly string[];
}

export function nameFilter({ only = [], exclude = [] }: Selection): (name: string) => boolean {
  const [wanted, unwanted] = [only.map(compileGlob), exclude.map(compileGlob)];
  return (name) =>
    (wanted.length === 0 || wanted.some((glob) => glob.matches(name))) &&
    !unwanted.some((glob) => glob.matches(name));
}

export function selectOperations(manifest: Manifest, selection: Selection): Manifest {
  const isSelected = nameFilter(selection);
  const keep = <Entry extends { name: string }>(entries: Entry[]): Entry[] =>
    entries.filter(({ name }) => isSelected(name));
  return {
    ...manifest,
    tools: keep(manifest.tools),
    resources: keep(manifest.resources),
    prompts: keep(manifest.prompts),
  };
}

/** The globs that name no operation. A mistyped `exclude` would otherwise serve what it was meant to hide. */
export function idleGlobs(
  { tools, resources, prompts }: Manifest,
  { only = [], exclude = [] }: Selection,
): string[] {
  return [...only, ...exclude].filter((pattern) => {
    const glob = compileGlob(pattern);
    return ![...tools, ...resources, ...prompts].some(({ name }) => glob.matches(name));
  });
}
