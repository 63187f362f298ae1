import { FORMAT_VERSION } from "@mcpgen/core/manifest";
import { nameFilter, type Selection } from "@mcpgen/core/serving";
import { type Fields, messageOf, withoutUndefined } from "@mcpgen/core/support";
import type { Draft } from "../draft.js";
import { fieldsOf, stringOf } from "../loose.js";
import { claim, serverName, toolNames } from "../names.js";
import { prose } from "../text.js";
import { listServer } from "./listing.js";
import { type Entry, promptFor, resourceFor, toolFor } from "./operations.js";
import { sourceFor, type Target } from "./source.js";

export interface McpOptions extends Selection {
  /** The manifest's name, instead of one made from the server's. */
  name?: string;
  signal?: AbortSignal;
}

/** Connects to a server, and drafts a manifest that forwards all that it lists. */
export async function importMcp(target: Target, options: McpOptions = {}): Promise<Draft> {
  const isSelected = nameFilter(options);
  const { info, instructions, tools, resources, templates, prompts, refused } = await listServer(
    sourceFor("run" in target ? { ...target, cwd: undefined } : target, "server"),
    options.signal,
  );
  const name = options.name ?? serverName(info?.name.replace(/^.*\//, "") ?? "", "front");
  const source = sourceFor(target, name);
  const skipped = [...refused];
  const notes: string[] = [];
  const section = (
    kind: string,
    listed: readonly unknown[],
    write: (entry: Entry, notes: string[]) => Fields,
    namesFor = keysFor,
  ): Record<string, Fields> => {
    const entries = listed.map(fieldsOf).flatMap((entry, index): Entry[] => {
      const given = stringOf(entry.name) ?? stringOf(entry.uri ?? entry.uriTemplate);
      if (given === undefined) skipped.push({ what: `${kind} ${index + 1}`, why: "It has no name." });
      return given === undefined ? [] : [{ ...entry, name: given }];
    });
    const names = namesFor(entries);
    const written = entries.flatMap((entry, index) => {
      try {
        return isSelected(String(names[index])) ? [[names[index], write(entry, notes)]] : [];
      } catch (error) {
        skipped.push({ what: `${kind} ${entry.name}`, why: messageOf(error) });
        return [];
      }
    });
    return Object.fromEntries(written);
  };
  const namesOfTools = (entries: readonly Entry[]): string[] =>
    toolNames(
      entries.map((tool) => ({ given: tool.name, fallback: "tool", identity: tool.name })),
      name,
    );
  const manifest = withoutUndefined({
    mcpgen: FORMAT_VERSION,
    name,
    version: prose(info?.version),
    title: prose(info?.title),
    description: prose(info?.description),
    instructions: prose(instructions),
    env: source.env,
    sources: { upstream: source.spec },
    tools: section("tool", tools, toolFor, namesOfTools),
    resources: section("resource", [...resources, ...templates], resourceFor),
    prompts: section("prompt", prompts, promptFor),
  });
  return { manifest, skipped, notes };
}

/** Resources and prompts keep their names, as far as those can be keys. */
function keysFor(entries: readonly Entry[]): string[] {
  const taken = new Set(["__proto__"]);
  return entries.map(({ name }) => claim(prose(name)?.replace(/^[\s:]+/, "") || "unnamed", taken));
}
