import { isSearchTool, matcherOf, takenNameMessage } from "../manifest/catalogue.js";
import type { Manifest } from "../manifest/manifest.js";
import { compileGlob } from "../support/glob.js";
import { suggest } from "../support/words.js";

/** Globs over the names of tools, resources and prompts. */
export interface Selection {
  only?: readonly string[];
  exclude?: readonly string[];
}

/** What the command line chooses of a manifest. */
export interface Choice extends Selection {
  toolset?: readonly string[];
  search?: boolean;
}

export function nameFilter({ only = [], exclude = [] }: Selection): (name: string) => boolean {
  const [wanted, unwanted] = [only.map(compileGlob), exclude.map(compileGlob)];
  return (name) =>
    (wanted.length === 0 || wanted.some((glob) => glob.matches(name))) &&
    !unwanted.some((glob) => glob.matches(name));
}

export function keepOperations(manifest: Manifest, isSelected: (name: string) => boolean): Manifest {
  const keep = <Entry extends { name: string }>(entries: Entry[]): Entry[] =>
    entries.filter(({ name }) => isSelected(name));
  return {
    ...manifest,
    tools: keep(manifest.tools),
    resources: keep(manifest.resources),
    prompts: keep(manifest.prompts),
  };
}

function withToolsets(manifest: Manifest, names: readonly string[]): Manifest {
  const { toolsets: all = {} } = manifest;
  const unknown = names.find((name) => !Object.hasOwn(all, name));
  if (unknown !== undefined) {
    const fix = suggest(unknown, Object.keys(all), 'Declare it under "toolsets", or use --only.');
    throw new Error(`There is no toolset "${unknown}". ${fix}`);
  }
  const toolsets = Object.fromEntries(Object.entries(all).filter(([name]) => names.includes(name)));
  return { ...keepOperations(manifest, matcherOf(Object.values(toolsets).flat())), toolsets };
}

/** The manifest without what was not chosen, so that nothing can reach that. Throws for a choice that it cannot serve. */
export function selectOperations(manifest: Manifest, choice: Choice): Manifest {
  const names = choice.toolset ?? [];
  const inToolsets = names.length > 0 ? withToolsets(manifest, names) : manifest;
  const chosen = keepOperations(inToolsets, nameFilter(choice));
  if (!choice.search || chosen.search) return chosen;
  const taken = chosen.tools.find(({ name }) => isSearchTool(name));
  if (taken) throw new Error(takenNameMessage(taken.name, "--search"));
  return { ...chosen, search: true };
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
