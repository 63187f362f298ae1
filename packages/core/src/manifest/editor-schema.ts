import * as z from "zod";
import { TYPE_NAMES } from "../json-schema/keywords.js";
import { type Fields, isFields, own } from "../support/values.js";
import { fragmentSchema, manifestSchema } from "./schema/manifest.js";

const NESTED = { $ref: "#/definitions/jsonSchema" };

const described = (description: string, schema: Fields = {}): Fields => ({ description, ...schema });
const nested = (description: string): Fields =>
  described(description, { anyOf: [NESTED, { type: "boolean" }] });
const typeName = { enum: TYPE_NAMES };

/** The JSON Schema keywords to offer. The definition leaves them open, since they are checked as a schema. */
const KEYWORDS = {
  type: described("The kind of value, or a list of kinds.", {
    anyOf: [typeName, { type: "array", items: typeName }],
  }),
  description: described("What it means, for the model.", { type: "string" }),
  title: described("A name for people.", { type: "string" }),
  default: described("The value when it is left out."),
  enum: described("The only values allowed.", { type: "array" }),
  const: described("The only value allowed."),
  examples: described("Values that fit.", { type: "array" }),
  pattern: described("A regular expression that text must match.", { type: "string" }),
  format: described("A well-known form of text.", {
    type: "string",
    examples: ["date", "date-time", "email", "uri", "uuid"],
  }),
  minimum: described("The least number.", { type: "number" }),
  maximum: described("The greatest number.", { type: "number" }),
  minLength: described("The fewest characters.", { type: "integer" }),
  maxLength: described("The most characters.", { type: "integer" }),
  items: described("The schema of each item of an array.", {
    anyOf: [NESTED, { type: ["boolean", "array"] }],
  }),
  minItems: described("The fewest items.", { type: "integer" }),
  maxItems: described("The most items.", { type: "integer" }),
  properties: described("The schema of each property of an object, by name.", {
    type: "object",
    additionalProperties: nested("The property's schema."),
  }),
  required: described("The properties that an object must have.", {
    type: "array",
    items: { type: "string" },
  }),
  additionalProperties: nested("The schema of other properties, or false to refuse them."),
};

/** The choices of `string().pipe(enum)`, whose input side says only "string". */
function choicesOf(schema: z.core.$ZodType): unknown[] | undefined {
  if (!(schema instanceof z.ZodPipe)) return undefined;
  const { values } = schema.out._zod;
  return values ? [...values] : choicesOf(schema.in);
}

/** The JSON Schema for editors, of a manifest or of a file that one includes, from the definition that validates. */
export function editorSchema(kind: "manifest" | "include" = "manifest"): Fields {
  const { $schema, definitions, ...root } = z.toJSONSchema(
    kind === "manifest" ? manifestSchema : fragmentSchema,
    {
      io: "input",
      target: "draft-7",
      override({ zodSchema, jsonSchema }) {
        const { properties } = jsonSchema;
        if (jsonSchema.additionalProperties === false) jsonSchema.patternProperties = { "^x-": {} };
        else if (own(properties, "optional")) jsonSchema.allOf = [NESTED];
        for (const whole of [own(properties, "inputSchema"), own(properties, "outputSchema")])
          if (isFields(whole)) whole.allOf = [NESTED];
        if (zodSchema instanceof z.ZodNullable)
          jsonSchema.description ??= z.globalRegistry.get(zodSchema.unwrap())?.description;
        // Editors read a key such as 404 as a number, which no schema of names accepts.
        delete jsonSchema.propertyNames;
        const choices = choicesOf(zodSchema);
        if (choices) Object.assign(jsonSchema, { type: "string", enum: choices });
        // Text may be written as a number or a boolean.
        if (jsonSchema.type === "string" && !jsonSchema.enum && !jsonSchema.const && !jsonSchema.pattern) {
          Object.assign(jsonSchema, { type: ["string", "number", "boolean"] });
        }
      },
      reused: "ref",
    },
  );
  const jsonSchema = { type: "object", properties: KEYWORDS };
  return {
    $schema,
    title: `mcpgen ${kind}`,
    ...root,
    definitions: { ...(definitions as Fields), jsonSchema },
  };
}
