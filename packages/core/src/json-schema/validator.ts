import {
  dereference,
  type OutputUnit,
  type Schema,
  type ValidationResult,
  validate,
} from "@cfworker/json-schema";
import { type Fields, isFields, own, type Path, valueAt } from "../support/values.js";
import { extentOf, MOST_LEVELS } from "./extent.js";
import "./formats.js";
import { IN_PLACE, subschemasOf } from "./keywords.js";
import { pointerPath } from "./local-references.js";
import { patternGuard, TooSlow } from "./patterns.js";
import { hasRepeats, UniqueItems } from "./unique-items.js";

/** Of a larger value only the first fault is looked for, since the library keeps them all in memory. */
const MOST_VALUES_REPORTED = 20_000;
const MOST_ERRORS = 100_000;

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

const unfit = (detail: string): Violation => ({ path: [], keyword: "unfit", schema: {}, detail });

export const VALUE_TOO_DEEP = unfit(`nested deeper than ${MOST_LEVELS} levels. Flatten the data.`);

/** The library throws on some values, instead of judging them. */
function violationFor(error: unknown): Violation {
  if (error instanceof TooSlow) return unfit(error.message);
  if (error instanceof URIError) return unfit("a key holds half of a surrogate pair. Use valid Unicode.");
  if (error instanceof RangeError) return unfit("too large to check against the schema. Use less data.");
  throw error;
}

export class SchemaValidator {
  private readonly schema: Schema;
  private readonly lookup: Record<string, Schema | boolean>;
  private readonly draft: "7" | "2020-12";
  private readonly unique: UniqueItems;
  private readonly guard: ReturnType<typeof patternGuard>;

  constructor(schema: Fields) {
    // The library annotates the schema, and the original is published.
    this.schema = structuredClone(schema);
    this.lookup = dereference(this.schema);
    this.unique = new UniqueItems(Object.values(this.lookup));
    this.guard = patternGuard(Object.values(this.lookup));
    this.draft = String(schema.$schema).includes("draft-07") ? "7" : "2020-12";
  }

  accepts(value: unknown): boolean {
    if (value === undefined) return false;
    try {
      if (this.validate(value, true).valid) return true;
    } catch {
      return false;
    }
    return this.unique.isUsed && this.violations(value).length === 0;
  }

  violations(value: unknown): Violation[] {
    const { values, levels } = extentOf(value);
    if (levels > MOST_LEVELS) return [VALUE_TOO_DEEP];
    try {
      const others = this.unique.withLongListsPassing(() => this.find(value, values > MOST_VALUES_REPORTED));
      if (!this.unique.isUsed || others.length > 0) return others;
      return this.find(value, false)
        .filter(({ schema, path }) => schema === this.unique.longList && hasRepeats(valueAt(value, path)))
        .map((violation) => ({ ...violation, keyword: "uniqueItems", alternativeOf: undefined }));
    } catch (error) {
      return [violationFor(error)];
    }
  }

  private validate(value: unknown, firstOnly: boolean): ValidationResult {
    return this.guard(() => validate(value, this.schema, this.draft, this.lookup, firstOnly));
  }

  private find(value: unknown, firstOnly: boolean): Violation[] {
    const errors = this.validate(value ?? null, firstOnly).errors.slice(0, MOST_ERRORS);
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

  /** Whether the `$ref` of the schema at this path leads back to it without going into the value. */
  loops(path: Path): boolean {
    const start = valueAt(this.schema, path);
    const reached = new Set([this.target(start)]);
    for (const schema of reached) {
      if (!isFields(schema)) continue;
      reached.add(this.target(schema));
      for (const [[keyword], inner] of subschemasOf(schema))
        if (IN_PLACE.has(String(keyword))) reached.add(inner);
    }
    return reached.has(start);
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
