import { type Fields, own, valueAt } from "@mcpgen/core/support/values";
import type { Schema } from "./definition.js";

interface ZodNode {
  meta?(): Fields | undefined;
}

/** What zod adds by itself to a schema of each kind, though it asks nothing more of a JSON value that hosts send. */
const IMPLIED: Readonly<Record<string, Fields>> = {
  number: { minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER },
  record: { propertyNames: { type: "string" }, additionalProperties: {} },
};

function tidy({ zodSchema, jsonSchema }: { zodSchema: ZodNode; jsonSchema: Fields }): void {
  const definition = valueAt(zodSchema, ["_zod", "def"]);
  const kind = String(own(definition, "type"));
  const checks = [own(definition, "checks") ?? []]
    .flat()
    .map((check) => valueAt(check, ["_zod", "def", "check"]));
  if (kind === "pipe" || checks.includes("custom") || checks.includes("overwrite")) {
    throw new Error(
      "JSON Schema cannot state a refinement or a transform, so it would not run. Move it into a handler, or give keywords with .meta().",
    );
  }
  // zod folds a union of bare types into a list of types, which some hosts refuse. A key that JSON drops prevents it.
  if (kind === "union")
    for (const option of (jsonSchema.anyOf ?? []) as Fields[]) option.$comment ??= undefined;
  for (const [keyword, value] of Object.entries(IMPLIED[kind] ?? {})) {
    const isImplied = JSON.stringify(jsonSchema[keyword]) === JSON.stringify(value);
    if (isImplied && own(zodSchema.meta?.(), keyword) === undefined) delete jsonSchema[keyword];
  }
}

/** What a zod schema publishes, keywords in its `.meta()` included. */
export function jsonSchemaOf(schema: Schema): Fields {
  const options = { target: "draft-2020-12", libraryOptions: { override: tidy } };
  const { $schema, ...keywords } = schema["~standard"].jsonSchema.input(options);
  return own((schema as ZodNode).meta?.(), "$schema") ? { $schema, ...keywords } : keywords;
}
