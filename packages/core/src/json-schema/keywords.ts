import { isFields, type Path } from "../support/values.js";

export const TYPE_NAMES = ["string", "number", "integer", "boolean", "array", "object", "null"] as const;

export type KeywordKind =
  | "schema"
  | "schemas"
  | "schema map"
  | "number"
  | "count"
  | "text"
  | "flag"
  | "list"
  | "names"
  | "mapping"
  | "any";

const BY_KIND: Readonly<Record<KeywordKind, string>> = {
  schema:
    "items additionalItems unevaluatedItems contains additionalProperties unevaluatedProperties propertyNames not if then else contentSchema",
  schemas: "allOf anyOf oneOf prefixItems",
  "schema map": "properties patternProperties dependentSchemas $defs definitions",
  number: "minimum maximum exclusiveMinimum exclusiveMaximum multipleOf",
  count: "minLength maxLength minItems maxItems minContains maxContains minProperties maxProperties",
  text: "title description format pattern contentEncoding contentMediaType $ref $id $schema $anchor $comment",
  flag: "uniqueItems deprecated readOnly writeOnly",
  list: "enum examples",
  names: "required",
  mapping: "dependentRequired dependencies",
  any: "type const default",
};

/** JSON Schema's keywords, each with the kind of value that it takes. */
export const KEYWORDS: ReadonlyMap<string, KeywordKind> = new Map(
  Object.entries(BY_KIND).flatMap(([kind, names]) =>
    names.split(" ").map((name) => [name, kind as KeywordKind] as const),
  ),
);

/** The keywords whose schemas apply to the same value, not to a member of it. */
export const IN_PLACE: ReadonlySet<string> = new Set(
  "allOf anyOf oneOf not if then else dependentSchemas".split(" "),
);

/** The schemas directly inside a schema, with the path to each. */
export function subschemasOf(schema: Readonly<Record<string, unknown>>): [Path, unknown][] {
  return Object.entries(schema).flatMap(([keyword, value]): [Path, unknown][] => {
    const kind = KEYWORDS.get(keyword);
    if (Array.isArray(value) && (kind === "schemas" || keyword === "items")) {
      return value.map((inner, index) => [[keyword, index], inner]);
    }
    if (kind === "schema map" && isFields(value))
      return Object.entries(value).map(([name, inner]) => [[keyword, name], inner]);
    return kind === "schema" ? [[[keyword], value]] : [];
  });
}
