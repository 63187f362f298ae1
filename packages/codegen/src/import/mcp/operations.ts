// Each argument is forwarded by name, so that removing or fixing one is an edit of two lines.

import { parseUriTemplate } from "@mcpgen/core/languages";
import { type Fields, isFields, messageOf, withoutUndefined } from "@mcpgen/core/support";
import { Inputs } from "../inputs.js";
import { fieldsOf, flagOf, listOf, stringOf, unlessEmpty } from "../loose.js";
import { pointAt, type Resolve } from "../references.js";
import { convertSchema } from "../schema/convert.js";
import { type Member, membersOf } from "../schema/members.js";
import { portable } from "../schema/portable.js";
import { literal, placeholder, prose } from "../text.js";
import { forwardedUri } from "./uri.js";

const HINTS = ["readOnlyHint", "destructiveHint", "idempotentHint", "openWorldHint"];

/** An entry of a listing, of which only the name is checked. */
export type Entry = Fields & { name: string };

const within =
  (root: unknown): Resolve =>
  ({ $ref }) => {
    if (!String($ref).startsWith("#")) throw new Error(`The $ref "${$ref}" leaves its schema.`);
    return pointAt(root, String($ref));
  };

function identityOf({ title, description, _meta }: Fields): Fields {
  return { title: prose(title), description: prose(description), meta: unlessEmpty(fieldsOf(_meta)) };
}

function forwarded(members: readonly Omit<Member, "written">[]): { input?: Fields; args?: Fields } {
  const inputs = new Inputs();
  const args = members.map(({ name, schema, required }) => [
    name,
    placeholder(inputs.add(name, "other", schema, required)),
  ]);
  return { input: unlessEmpty(inputs.fields), args: unlessEmpty(Object.fromEntries(args)) };
}

export function toolFor(tool: Entry, notes: string[]): Fields {
  const { name, inputSchema } = tool;
  const annotations = fieldsOf(tool.annotations);
  const hints = HINTS.map((hint) => [hint, flagOf(annotations[hint])]);
  const { members, isOpen } = membersOf(
    isFields(inputSchema) ? inputSchema : { additionalProperties: true },
    within(inputSchema),
  );
  const { input, args } = isOpen ? { input: undefined, args: "{{@root}}" } : forwarded(members);
  return withoutUndefined({
    ...identityOf({ ...tool, title: tool.title ?? annotations.title }),
    annotations: unlessEmpty(withoutUndefined(Object.fromEntries(hints))),
    input,
    inputSchema: isOpen ? openSchema(members) : undefined,
    outputSchema: outputSchemaOf(tool, notes),
    mcp: withoutUndefined({ tool: literal(name), arguments: args }),
  });
}

function outputSchemaOf({ name, outputSchema }: Entry, notes: string[]): Fields | undefined {
  try {
    const output = convertSchema(outputSchema, within(outputSchema), "response");
    // Older clients drop every tool of a server when one result is not an object.
    return output.type === "object" ? output : undefined;
  } catch (error) {
    notes.push(`${name} has no output schema. ${messageOf(error)}`);
    return undefined;
  }
}

/** For a tool that takes arguments of any name. */
function openSchema(members: readonly Member[]): Fields {
  return withoutUndefined({
    type: "object",
    properties: Object.fromEntries(members.map(({ name, schema }) => [name, portable(schema)])),
    required: unlessEmpty(members.flatMap(({ name, required }) => (required ? name : []))),
    additionalProperties: true,
  });
}

export function resourceFor(resource: Entry): Fields {
  const isFixed = resource.uriTemplate === undefined;
  const written = stringOf(resource.uriTemplate ?? resource.uri);
  if (written === undefined) throw new Error("It has no URI.");
  const uri = isFixed ? written.replace(/[\s{}]/g, encodeURIComponent) : written;
  // Throws for a URI that a manifest cannot have.
  parseUriTemplate(uri);
  return withoutUndefined({
    uri,
    ...identityOf(resource),
    mimeType: stringOf(resource.mimeType),
    mcp: { resource: isFixed ? literal(written) : forwardedUri(uri) },
  });
}

export function promptFor(prompt: Entry): Fields {
  const { input, args } = forwarded(
    listOf(prompt.arguments)
      .map(fieldsOf)
      .map(({ name, description, required }) => {
        if (typeof name !== "string") throw new Error("One of its arguments has no name.");
        const schema = withoutUndefined({ type: "string", description: prose(description) });
        return { name, schema, required: flagOf(required) ?? false };
      }),
  );
  return withoutUndefined({
    ...identityOf(prompt),
    input,
    mcp: withoutUndefined({ prompt: literal(prompt.name), arguments: args }),
  });
}
