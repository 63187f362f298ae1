// The JSON Schemas that an operation's `input` and `output` stand for.
import { subschemasOf } from "../json-schema/keywords.js";
import { withLocalReferences } from "../json-schema/local-references.js";
import { type Fields, isFields, mapValues, valueAt } from "../support/values.js";
import type { Names } from "../template/check.js";
import type { Shape, UriTemplate } from "../uri/template.js";
import type { FieldSpec } from "./schema/input.js";
import type { ToolSpec } from "./schema/operations.js";

const OPENERS = ["additionalProperties", "unevaluatedProperties", "patternProperties", "$ref"];
const COMBINATORS = ["allOf", "anyOf", "oneOf", "if", "then", "else", "dependentSchemas"];

export function objectSchema(fields: Readonly<Record<string, FieldSpec>>): Fields {
  const required = Object.entries(fields).flatMap(([name, field]) =>
    field.optional || "default" in field ? [] : [name],
  );
  const properties = mapValues(fields, ({ optional: _, complete, ...schema }) =>
    Array.isArray(complete) ? { examples: complete, ...schema } : schema,
  );
  return withLocalReferences({ type: "object", properties, ...(required.length > 0 && { required }) });
}

export function inputSchemaOf({ input = {}, inputSchema }: Pick<ToolSpec, "input" | "inputSchema">): Fields {
  return inputSchema ?? { ...objectSchema(input), additionalProperties: false };
}

export function outputSchemaOf({ output, outputSchema }: ToolSpec): Fields | undefined {
  return outputSchema ?? (output && objectSchema(output));
}

/** A template's variables are its inputs: strings, or lists of them, unless `input` says more. */
export function uriFields(
  template: UriTemplate,
  input: Readonly<Record<string, FieldSpec>> = {},
): Record<string, FieldSpec> {
  return Object.fromEntries(
    template.variables.map(({ name, explode, optional }) => {
      const field = Object.hasOwn(input, name) ? input[name] : undefined;
      const plain = explode ? { type: "array", items: { type: "string" } } : { type: "string" };
      return [name, { optional, ...(field ?? plain) }];
    }),
  );
}

/** The shape of a URI's variable whose input takes only a list, or only a mapping. */
export function uriShape(input: unknown, name: string): Shape | undefined {
  const type = [valueAt(input, [name, "type"])].flat().filter((one) => one !== "null");
  if (type.length !== 1) return undefined;
  return type[0] === "array" ? "list" : type[0] === "object" ? "mapping" : undefined;
}

export function propertiesOf(schema: Fields): Fields {
  return isFields(schema.properties) ? schema.properties : {};
}

/** The names that an object's schema declares, or "any" when it invites others. */
export function namesIn(schema: Fields): Names {
  const isOpen = OPENERS.some((keyword) => schema[keyword]);
  const inner = subschemasOf(schema).flatMap(([[keyword], subschema]) =>
    COMBINATORS.includes(String(keyword)) && isFields(subschema) ? [namesIn(subschema)] : [],
  );
  if (isOpen || inner.includes("any")) return "any";
  const required = Array.isArray(schema.required) ? schema.required.map(String) : [];
  return [...new Set([...Object.keys(propertiesOf(schema)), ...required, ...inner.flat()])];
}
