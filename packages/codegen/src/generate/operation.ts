import { parseUriTemplate } from "@mcpgen/core/languages";
import {
  inputSchemaOf,
  isCode,
  type Manifest,
  type Named,
  type OperationSpec,
  outputSchemaOf,
  type ToolSpec,
  uriFields,
} from "@mcpgen/core/manifest";
import { type Fields, mapValues, own, withoutUndefined } from "@mcpgen/core/support";
import { definitionOf } from "../project/definitions.js";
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

/** The source of one operation's file. */
export function operationSource(
  spec: Named<OperationSpec>,
  section: keyof typeof DEFINERS,
  { file, manifest, handlers }: { file: string; manifest: Manifest; handlers: Handlers },
): string {
  const define = DEFINERS[section];
  const imports = new Imports(file, handlers, [define, "z", "input", "output"]);
  const definition = definitionOf(spec, manifest, imports.link);
  const { name, uri, title, description, input, inputSchema, output, outputSchema, ...keys } = definition;
  const declarations: string[] = [];
  const declare = (key: "input" | "output", schema: Fields | undefined, asWritten: Fields): Fields => {
    const source = schema && zodSource(schema);
    if (source === undefined) return asWritten;
    declarations.push(`export const ${key} = ${source};`);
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
  const call = `${define}${isUntyped ? "<never>" : ""}(${sourceOf(body, 0)})`;
  const header = [
    `import { ${define} } from "mcpgen/runtime";`,
    ...(declarations.length > 0 ? ['import * as z from "zod";'] : []),
    ...imports.lines(),
  ];
  return finish(`${[header.join("\n"), ...declarations, `export default ${call};`].join("\n\n")}\n`);
}
