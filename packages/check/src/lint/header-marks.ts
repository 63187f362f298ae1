// The protocol's rules for x-mcp-header. Over HTTP, a client must leave out a tool that breaks one.
import { TOKEN } from "@mcpgen/core/actions";
import { show } from "@mcpgen/core/support";
import type { PlacedSchema } from "./schemas.js";

const KEY = "x-mcp-header";
const TYPES: readonly unknown[] = ["string", "integer", "boolean"];

/** `taken` collects the names of one tool's headers. */
export function headerProblem(
  { schema, inner }: PlacedSchema,
  taken: Set<string>,
): [what: string, fix: string] | undefined {
  if (!(KEY in schema)) return undefined;
  const name = schema[KEY];
  if (inner.length === 0 || inner.some((key, index) => index % 2 === 0 && key !== "properties"))
    return [
      `An ${KEY} that is not reached through "properties" alone`,
      "Move it to such a property, or remove it.",
    ];
  if (typeof name !== "string" || !TOKEN.test(name))
    return [`The ${KEY} ${show(name)}`, "Write a header's name, of letters, digits and dashes."];
  if (!TYPES.includes(schema.type))
    return [`An ${KEY} on this type`, 'Use the type "string", "integer" or "boolean", or remove it.'];
  if (taken.has(name.toLowerCase()))
    return [`A second ${KEY} ${show(name)}, in any letter case,`, "Rename one."];
  taken.add(name.toLowerCase());
  return undefined;
}
