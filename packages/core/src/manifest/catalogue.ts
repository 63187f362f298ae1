import { compileGlob, isGlob } from "../support/glob.js";
import type { Path } from "../support/values.js";
import type { Manifest } from "./manifest.js";

/** The tools that `search` lists. */
export const SEARCH_TOOLS = ["search_tools", "describe_tool", "call_tool", "call_read_only_tool"] as const;

/** Whether a name is among these names and globs. A long list of plain names costs no more than a short one. */
export function matcherOf(patterns: readonly string[]): (name: string) => boolean {
  const names = new Set(patterns);
  const globs = patterns.filter(isGlob).map(compileGlob);
  return (name) => names.has(name) || globs.some((glob) => glob.matches(name));
}

const keptBy = ({ search }: Manifest): string[] => (typeof search === "object" && search.keep) || [];

/** Whether `tools/list` has this tool of the manifest's. */
export const listedBy = (manifest: Manifest): ((name: string) => boolean) =>
  manifest.search ? matcherOf(keptBy(manifest)) : () => true;

export const isSearchTool = (name: unknown): name is (typeof SEARCH_TOOLS)[number] =>
  SEARCH_TOOLS.some((own) => own === name);

export const takenNameMessage = (name: string, by: string): string =>
  `${by} adds a tool named "${name}", and the manifest has one too. Rename it.`;

/** Every name or glob under `toolsets` and `search`, with its place. */
export function patternsIn(manifest: Manifest): { path: Path; pattern: string }[] {
  const lists = Object.entries(manifest.toolsets ?? {}).map(([name, list]) => ({
    at: ["toolsets", name],
    list,
  }));
  return [...lists, { at: ["search", "keep"], list: keptBy(manifest) }].flatMap(({ at, list }) =>
    list.map((pattern, index) => ({ path: [...at, index], pattern })),
  );
}
