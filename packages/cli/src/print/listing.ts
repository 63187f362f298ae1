import { estimateTokens } from "@mcpgen/core/serving";
import { own } from "@mcpgen/core/support";
import type { Prompt, Resource, ResourceTemplateType, Tool } from "@modelcontextprotocol/client";
import { print, printable, stdoutStyle } from "./output.js";

export interface Listing {
  tools: Tool[];
  resources: Resource[];
  resourceTemplates: ResourceTemplateType[];
  prompts: Prompt[];
}

function toolSignature({ name, inputSchema, annotations }: Tool): string {
  const inputs = Object.entries(inputSchema.properties ?? {}).map(([key, schema]) => {
    const choices = own(schema, "enum");
    const type =
      Array.isArray(choices) && choices.length <= 6 ? choices : [own(schema, "type") ?? "any"].flat();
    return `${key}${inputSchema.required?.includes(key) ? "" : "?"}: ${type.join("|")}`;
  });
  return `${name}(${inputs.join(", ")})${annotations?.readOnlyHint ? "  [read-only]" : ""}`;
}

function promptSignature({ name, arguments: inputs = [] }: Prompt): string {
  return `${name}(${inputs.map((input) => input.name + (input.required ? "" : "?")).join(", ")})`;
}

function group<Entry extends { description?: string }>(
  heading: string,
  entries: Entry[],
  signature: (entry: Entry) => string,
): string[] {
  if (entries.length === 0) return [];
  const lines = entries.flatMap((entry) => [
    `  ${stdoutStyle("cyan", printable(signature(entry)))}`,
    ...(entry.description ? [`    ${printable(entry.description.trim()).replaceAll("\n", "\n    ")}`] : []),
  ]);
  return [
    [
      `${stdoutStyle("bold", heading)} (${entries.length}, about ${estimateTokens(entries)} tokens)`,
      ...lines,
    ].join("\n"),
  ];
}

export function printListing({ tools, resources, resourceTemplates, prompts }: Listing): void {
  const groups = [
    ...group("Tools", tools, toolSignature),
    ...group("Resources", resources, ({ uri }) => uri),
    ...group("Resource templates", resourceTemplates, ({ uriTemplate }) => uriTemplate),
    ...group("Prompts", prompts, promptSignature),
  ];
  print(groups.join("\n\n") || "No tools, resources or prompts.");
}
