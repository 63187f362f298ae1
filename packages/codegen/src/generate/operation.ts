import { parseUriTemplate } from "@mcpgen/core/languages";
import {
  inputSchemaOf,
  isCode,
  type Manifest,
  type Named,
  type OperationSpec,
  outputSchemaOf,
  propertiesOf,
  type ToolSpec,
  uriFields,
} from "@mcpgen/core/manifest";
import { type Fields, mapValues, own, withoutUndefined } from "@mcpgen/core/support";
import { definitionOf } from "../project/definitions.js";
import { type Comments, commented } from "../source/comments.js";
import { Code, finish, sourceOf } from "../source/value.js";
import type { Handlers } from "./handlers.js";
import { Imports } from "./imports.js";
import { zodSource } from "./zod.js";

export const DEFINERS = {
  tools: "defineTool",
  resources: "defineResource",
  prompts: "definePrompt",
} as const;

/** The schema of an operation's arguments, without the suggestions of `complete`. */
export function argumentsSchemaOf(spec: OperationSpec): Fields {
  if (!("uri" in spec)) return inputSchemaOf({ ...spec, input: withoutCompletions(spec) });
  return inputSchemaOf({ input: uriFields(parseUriTemplate(spec.uri), withoutCompletions(spec)) });
}

function withoutCompletions({ input = {} }: OperationSpec): NonNullable<OperationSpec["input"]> {
  return mapValues(input, ({ complete: _, ...field }) => field);
}

/** Moves those about `input` or `output`, in either of its forms, to the paths of its JSON Schema. */
function schemaComments(comments: Comments, key: string, schema: Fields): Comments | undefined {
  for (const name of Object.keys(propertiesOf(schema))) {
    if (key === "input") comments.move([key, name, "complete"], ["complete", name]);
    comments.move([key, name], [`${key}Schema`, "properties", name]);
  }
  comments.move([key], [`${key}Schema`]);
  return comments.at(`${key}Schema`);
}

interface Place {
  file: string;
  manifest: Manifest;
  handlers: Handlers;
  /** Those about this operation. */
  comments: Comments | undefined;
}

/** The source of one operation's file. */
export function operationSource(
  spec: Named<OperationSpec>,
  section: keyof typeof DEFINERS,
  { file, manifest, handlers, comments }: Place,
): string {
  const define = DEFINERS[section];
  const imports = new Imports(file, handlers, [define, "z", "input", "output"]);
  const definition = definitionOf(spec, manifest, imports.link);
  const { name, uri, title, description, input, inputSchema, output, outputSchema, ...keys } = definition;
  const declarations: string[] = [];
  const declare = (key: "input" | "output", schema: Fields | undefined, asWritten: Fields): Fields => {
    const source = schema && zodSource(schema);
    if (!schema || source === undefined) return asWritten;
    // Writing uses comments up, so they join only a schema that is known to have a form in zod.
    const about = comments && schemaComments(comments, key, schema);
    declarations.push(
      ...commented(`export const ${key} = ${about ? zodSource(schema, about) : source};`, about),
    );
    return { [key]: new Code(key) };
  };

  const schema = argumentsSchemaOf(spec);
  const takesNothing = inputSchema === undefined && Object.keys(schema.properties as Fields).length === 0;
  const inputKeys = takesNothing ? {} : declare("input", schema, { input, inputSchema });
  const complete = withoutUndefined(mapValues((input ?? {}) as Fields, (field) => own(field, "complete")));
  const body = withoutUndefined({
    name,
    uri,
    title,
    description,
    ...inputKeys,
    ...(inputKeys.input instanceof Code && Object.keys(complete).length > 0 && { complete }),
    ...declare("output", outputSchemaOf(spec as ToolSpec), { output, outputSchema }),
    ...keys,
  });
  // Without zod nothing types the input, so the handler's own type stands.
  const isUntyped = isCode(spec) && !takesNothing && !(inputKeys.input instanceof Code);
  const call = `${define}${isUntyped ? "<never>" : ""}(${sourceOf(body, 0, 0, comments)})`;
  const header = [
    `import { ${define} } from "mcpgen/runtime";`,
    ...(declarations.length > 0 ? ['import * as z from "zod";'] : []),
    ...imports.lines(),
  ];
  const parts = [header.join("\n"), ...declarations, ...commented(`export default ${call};`, comments)];
  return finish(`${parts.join("\n\n")}\n`);
}
