// Each argument is forwarded by name, so that removing or fixing one is an edit of two lines.
import { type Fields, withoutUndefined } from "@mcpgen/core/support/values";
import { parseUriTemplate } from "@mcpgen/core/uri/template";
import type { Prompt, Resource, ResourceTemplateType, Tool } from "@modelcontextprotocol/client";
import { Inputs } from "../inputs.js";
import { unlessEmpty } from "../loose.js";
import { pointAt, type Resolve } from "../references.js";
import { convertSchema } from "../schema/convert.js";
import { type Member, membersOf } from "../schema/members.js";
import { portable } from "../schema/portable.js";
import { literal, placeholder, prose } from "../text.js";
import { forwardedUri } from "./uri.js";

const within =
  (root: unknown): Resolve =>
  ({ $ref }) => {
    if (!String($ref).startsWith("#")) throw new Error(`The $ref "${$ref}" leaves its schema.`);
    return pointAt(root, String($ref));
  };

function identityOf({ title, description, _meta }: Tool | Prompt | Resource | ResourceTemplateType): Fields {
  return { title: prose(title), description: prose(description), meta: _meta && unlessEmpty(_meta) };
}

function forwarded(members: readonly Omit<Member, "written">[]): { input?: Fields; args?: Fields } {
  const inputs = new Inputs();
  const args = members.map(({ name, schema, required }) => [
    name,
    placeholder(inputs.add(name, "other", schema, required)),
  ]);
  return { input: unlessEmpty(inputs.fields), args: unlessEmpty(Object.fromEntries(args)) };
}

export function toolFor(tool: Tool): Fields {
  const { name, inputSchema, outputSchema } = tool;
  const { title, readOnlyHint, destructiveHint, idempotentHint, openWorldHint } = tool.annotations ?? {};
  const { members, isOpen } = membersOf(inputSchema, within(inputSchema));
  const { input, args } = isOpen ? { input: undefined, args: "{{@root}}" } : forwarded(members);
  const output = outputSchema && convertSchema(outputSchema, within(outputSchema), "response");
  return withoutUndefined({
    ...identityOf({ ...tool, title: tool.title ?? title }),
    annotations: unlessEmpty(
      withoutUndefined({ readOnlyHint, destructiveHint, idempotentHint, openWorldHint }),
    ),
    input,
    inputSchema: isOpen ? openSchema(members) : undefined,
    // Older clients drop every tool of a server when one result is not an object.
    outputSchema: output?.type === "object" ? output : undefined,
    mcp: withoutUndefined({ tool: literal(name), arguments: args }),
  });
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

export function resourceFor(resource: Resource | ResourceTemplateType): Fields {
  const isFixed = "uri" in resource;
  const uri = isFixed ? resource.uri.replace(/[\s{}]/g, encodeURIComponent) : resource.uriTemplate;
  // Throws for a URI that a manifest cannot have.
  parseUriTemplate(uri);
  return withoutUndefined({
    uri,
    ...identityOf(resource),
    mimeType: resource.mimeType,
    mcp: { resource: isFixed ? literal(resource.uri) : forwardedUri(uri) },
  });
}

export function promptFor(prompt: Prompt): Fields {
  const { input, args } = forwarded(
    (prompt.arguments ?? []).map(({ name, description, required = false }) => ({
      name,
      schema: withoutUndefined({ type: "string", description: prose(description) }),
      required,
    })),
  );
  return withoutUndefined({
    ...identityOf(prompt),
    input,
    mcp: withoutUndefined({ prompt: literal(prompt.name), arguments: args }),
  });
}
