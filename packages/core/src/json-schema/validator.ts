import { dereference, type OutputUnit, type Schema, validate } from "@cfworker/json-schema";
import { type Fields, isFields, own, type Path, valueAt } from "../support/values.js";

/** One way in which a value misses its schema. */
export interface Violation {
  /** From the root of the value. */
  path: Path;
  keyword: string;
  /** The schema that holds the keyword. */
  schema: Fields;
  /** The library's own wording. */
  detail: string;
  /** The `anyOf` or `oneOf` that this is one branch of, as its place in the schema and the value. */
  alternativeOf?: { location: string; path: Path };
}

/** Errors that only announce the errors after them. */
const WRAPPERS = new Set([
  "properties",
  "patternProperties",
  "items",
  "prefixItems",
  "additionalItems",
  "unevaluatedItems",
  "allOf",
  "$ref",
  "if",
  "dependentSchemas",
  "additionalProperties",
  "unevaluatedProperties",
]);

const pointerPath = (pointer: string): string[] =>
  pointer
    .split("/")
    .slice(1)
    .map((name) => decodeURIComponent(name).replaceAll("~1", "/").replaceAll("~0", "~"));

export class SchemaValidator {
  private readonly schema: Schema;
  private readonly lookup: Record<string, Schema | boolean>;
  private readonly draft: "7" | "2020-12";

  constructor(schema: Fields) {
    // The library annotates the schema, and the original is published.
    this.schema = structuredClone(schema);
    this.lookup = dereference(this.schema);
    this.draft = String(schema.$schema).includes("draft-07") ? "7" : "2020-12";
  }

  accepts(value: unknown): boolean {
    return value !== undefined && validate(value, this.schema, this.draft, this.lookup, true).valid;
  }

  violations(value: unknown): Violation[] {
    const { errors } = validate(value ?? null, this.schema, this.draft, this.lookup, false);
    const violations: Violation[] = [];
    let choice: OutputUnit | undefined;
    for (const [index, error] of errors.entries()) {
      // A `false` schema has no place of its own; the error before it says which keyword holds it.
      const placed = (error.keyword === "false" && errors[index - 1]) || error;
      const inside = choice && `${error.instanceLocation}/`.startsWith(`${choice.instanceLocation}/`);
      if (!inside || !placed.keywordLocation.startsWith(`${choice?.keywordLocation}/`)) choice = undefined;
      if (error.keyword === "anyOf" || (error.keyword === "oneOf" && error.error.includes("(0 matches)"))) {
        choice ??= error;
      } else if (!WRAPPERS.has(error.keyword)) {
        violations.push({
          path: pointerPath(error.instanceLocation),
          keyword: error.keyword,
          schema: this.schemaAt(pointerPath(placed.keywordLocation).slice(0, -1)),
          detail: error.error,
          alternativeOf: choice && {
            location: choice.keywordLocation,
            path: pointerPath(choice.instanceLocation),
          },
        });
      }
    }
    return violations;
  }

  /** Whether the `$ref` of the schema at this path leads somewhere. */
  resolves(path: Path): boolean {
    return this.target(valueAt(this.schema, path)) !== undefined;
  }

  private target(schema: unknown): unknown {
    return this.lookup[String(own(schema, "__absolute_ref__"))];
  }

  private schemaAt(path: Path): Fields {
    let schema: unknown = this.schema;
    for (const key of path) schema = (key === "$ref" ? this.target(schema) : undefined) ?? own(schema, key);
    return isFields(schema) ? schema : {};
  }
}
