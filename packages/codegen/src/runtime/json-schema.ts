import { type Fields, own, valueAt } from "@mcpgen/core/support";
import type { Schema } from "./definition.js";

interface ZodNode {
  meta?(): Fields | undefined;
}

const CODE_KINDS = ["pipe", "catch", "custom", "overwrite"];

/** What zod adds by itself to a schema of each kind, though it asks nothing more of a JSON value that hosts send. */
const IMPLIED: Readonly<Record<string, Fields>> = {
  number: { minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER },
  record: { propertyNames: { type: "string" }, additionalProperties: {} },
};

interface ConvertedNode {
  zodSchema: ZodNode;
  jsonSchema: Fields;
  path: readonly (string | number)[];
}

const kindOf = (zodSchema: ZodNode): string => String(valueAt(zodSchema, ["_zod", "def", "type"]));

/** Values are checked against the JSON Schema, and zod itself never runs. */
function refuseCode({ zodSchema }: ConvertedNode): void {
  const checks = [valueAt(zodSchema, ["_zod", "def", "checks"]) ?? []]
    .flat()
    .map((check) => valueAt(check, ["_zod", "def", "check"]));
  if ([kindOf(zodSchema), ...checks].some((kind) => CODE_KINDS.includes(String(kind)))) {
    throw new Error(
      "JSON Schema cannot state a refinement, a transform or a catch, so it would not run. Move it into a handler, or give keywords with .meta().",
    );
  }
}

/** Its type would promise the handler a value that is not there. */
function refuseInnerDefault({ zodSchema, path }: ConvertedNode): void {
  const isArgument = path.length === 2 && path[0] === "properties";
  if (isArgument || !["default", "prefault"].includes(kindOf(zodSchema))) return;
  throw new Error(
    `Only an argument's own default is filled in, and not the one at ${path.join(".")}. Write .meta({ default: … }).optional() there.`,
  );
}

function tidy({ zodSchema, jsonSchema }: ConvertedNode): void {
  const kind = kindOf(zodSchema);
  // zod folds a union of bare types into a list of types, which some hosts refuse. A key that JSON drops prevents it.
  if (kind === "union")
    for (const option of (jsonSchema.anyOf ?? []) as Fields[]) option.$comment ??= undefined;
  for (const [keyword, value] of Object.entries(IMPLIED[kind] ?? {})) {
    const isImplied = JSON.stringify(jsonSchema[keyword]) === JSON.stringify(value);
    if (isImplied && own(zodSchema.meta?.(), keyword) === undefined) delete jsonSchema[keyword];
  }
}

/** What a zod schema publishes, keywords in its `.meta()` included. */
export function jsonSchemaOf(schema: Schema, role: "input" | "output" = "input"): Fields {
  const override = (visit: ConvertedNode): void => {
    refuseCode(visit);
    if (role === "input") refuseInnerDefault(visit);
    tidy(visit);
  };
  const options = { target: "draft-2020-12", libraryOptions: { override } };
  const { $schema, ...keywords } = schema["~standard"].jsonSchema.input(options);
  return own((schema as ZodNode).meta?.(), "$schema") ? { $schema, ...keywords } : keywords;
}
