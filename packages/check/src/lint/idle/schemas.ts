// Keywords that JSON Schema allows anywhere, and applies only to some types or beside another keyword.

import { idle } from "@mcpgen/core/actions";
import { FORMATS, parseUriTemplate } from "@mcpgen/core/languages";
import type { PlacedOperation } from "@mcpgen/core/manifest";
import { type Fields, nearest, own, quoteAll, valueAt } from "@mcpgen/core/support";
import type { Finding } from "../rule.js";
import { type PlacedSchema, schemasOf } from "../schemas.js";

const KEYWORDS_BY_TYPE = {
  number: "minimum maximum exclusiveMinimum exclusiveMaximum multipleOf",
  string: "minLength maxLength pattern",
  array: "minItems maxItems items prefixItems contains uniqueItems",
  object:
    "minProperties maxProperties properties required additionalProperties patternProperties propertyNames",
};

const TYPE_OF_KEYWORD = new Map(
  Object.entries(KEYWORDS_BY_TYPE).flatMap(([type, keywords]) =>
    keywords.split(" ").map((keyword) => [keyword, type] as const),
  ),
);

const BOUNDS: Readonly<Record<string, string[]>> = {
  number: ["minimum", "maximum"],
  string: ["minLength", "maxLength"],
  array: ["minItems", "maxItems"],
};

const PARTNERS = [
  ["then", "if"],
  ["else", "if"],
  ["minContains", "contains"],
  ["maxContains", "contains"],
] as const;

function fixFor(keyword: string, type = ""): string {
  const bound = BOUNDS[type]?.find((other) => other.slice(0, 3) === keyword.slice(0, 3));
  if (bound) return `Write "${bound}", or change the type.`;
  return type === "array" ? 'Move it under "items", or remove it.' : "Change the type, or remove it.";
}

/** APIs make up formats that only describe, so only a near miss is taken for a slip. */
function formatMeantBy(format: unknown): string | undefined {
  if (typeof format !== "string" || FORMATS.includes(format)) return undefined;
  // One letter turns a short name into another real one, as ulid into uuid.
  return format.length > 4 ? nearest(format, FORMATS) : FORMATS.find((name) => name === format.toLowerCase());
}

function* inSchema(placed: PlacedSchema): Generator<Finding> {
  const { schema, root, inner } = placed;
  const written = [schema.type ?? []].flat();
  const types = written.map((type) => (type === "integer" ? "number" : String(type)));
  for (const keyword of types.length > 0 ? Object.keys(schema) : []) {
    const needed = TYPE_OF_KEYWORD.get(keyword);
    if (needed && !types.includes(needed) && schema[keyword] !== false)
      yield idle(placed, [keyword], `for the type ${quoteAll(written)}`, fixFor(keyword, types[0]));
  }
  for (const [keyword, partner] of PARTNERS)
    if (keyword in schema && !(partner in schema)) yield idle(placed, [keyword], `without "${partner}"`);
  const meant = types.includes("string") && formatMeantBy(schema.format);
  if (meant)
    yield idle(placed, ["format"], `as "${schema.format}", which is not checked`, `Did you mean "${meant}"?`);
  if ("complete" in schema) yield idle(placed, ["complete"], 'except on an entry of "input"');
  const required = inner.at(-2) === "properties" && valueAt(root, [...inner.slice(0, -2), "required"]);
  if (schema.optional === true && Array.isArray(required) && required.includes(inner.at(-1)))
    yield idle(placed, ["optional"], "in a JSON Schema", 'Take the name out of "required".');
}

function* inFields(operation: PlacedOperation): Generator<Finding> {
  const { spec } = operation;
  const variables = "uri" in spec ? parseUriTemplate(spec.uri).variables : [];
  for (const [name, field] of Object.entries<Fields>(spec.input ?? {})) {
    if (variables.some((variable) => variable.name === name && !variable.optional)) {
      const reason = `here, since no URI fits without "${name}"`;
      const fix = `Write {?${name}} in the URI, or remove it.`;
      if (field.optional) yield idle(operation, ["input", name, "optional"], reason, fix);
      if ("default" in field) yield idle(operation, ["input", name, "default"], reason, fix);
    } else if (field.optional === false && "default" in field) {
      yield idle(
        operation,
        ["input", name, "optional"],
        'beside "default", which makes it optional',
        "Keep one.",
      );
    }
  }
}

export function* idleInSchemas(operation: PlacedOperation): Generator<Finding> {
  yield* inFields(operation);
  for (const side of ["input", "output"] as const) {
    for (const placed of schemasOf(operation, side)) {
      yield* inSchema(placed);
      if (
        own(placed.schema, "x-mcp-header") !== undefined &&
        (side === "output" || operation.kind !== "tool")
      )
        yield idle(placed, ["x-mcp-header"], "except on a tool's input");
    }
  }
}
