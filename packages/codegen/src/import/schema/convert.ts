// From any dialect of schema to one that stands alone: no references, and bounded in size.
import { SchemaValidator } from "@mcpgen/core/json-schema/validator";
import { type Fields, isFields, withoutUndefined } from "@mcpgen/core/support/values";
import { fieldsOf, listOf, stringsOf, unlessEmpty } from "../loose.js";
import type { Resolve } from "../references.js";
import { prose, withSentence } from "../text.js";
import { flatten } from "./flatten.js";
import { constraintsOf, typesOf, unicodePattern, valuesOf } from "./scalars.js";

/** Inlining can multiply a schema without end, so one that is larger gets fewer levels. */
const MOST_SCHEMAS = 500;
const LEVELS = [12, 8, 6, 5, 4, 3, 2];

/** A request leaves out `readOnly` properties, and a response `writeOnly` ones. */
export type Direction = "request" | "response";

class TooLarge extends Error {}

/**
 * The result accepts all that the original does. It leaves `not` and `if` to the other side, and checks
 * only the type where a schema would recur or grow too large.
 */
export function convertSchema(schema: unknown, resolve: Resolve, direction: Direction = "request"): Fields {
  for (const levels of LEVELS) {
    try {
      return new Conversion(resolve, direction, levels, MOST_SCHEMAS).convert(schema, []);
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
    }
  }
  return new Conversion(resolve, direction, 1, Number.POSITIVE_INFINITY).convert(schema, []);
}

/** The properties that travel in this direction, as they were written. */
export function propertiesFor(keywords: Fields, resolve: Resolve, direction: Direction): Fields {
  const hidden = direction === "request" ? "readOnly" : "writeOnly";
  return Object.fromEntries(
    Object.entries(fieldsOf(keywords.properties)).filter(
      ([, property]) => property !== false && flatten(property, resolve).keywords[hidden] !== true,
    ),
  );
}

class Conversion {
  constructor(
    private readonly resolve: Resolve,
    private readonly direction: Direction,
    private readonly levels: number,
    private budget: number,
  ) {}

  convert(schema: unknown, ancestors: readonly unknown[]): Fields {
    if (--this.budget < 0) throw new TooLarge();
    const { keywords, identity } = flatten(schema, this.resolve, ancestors);
    const types = typesOf(keywords);
    const recurs = ancestors.includes(identity);
    const isCut = recurs || ancestors.length >= this.levels;
    const description = prose(keywords.description);
    const converted = withoutUndefined<Fields>({
      description: recurs ? withSentence(description, recurrence(schema)) : description,
      ...valuesOf(keywords, types),
      ...constraintsOf(keywords),
      ...(!isCut && this.inner(keywords, [...ancestors, identity])),
    });
    if (keywords.nullable && types.length > 0) types.push("null");
    if (keywords.nullable && Array.isArray(converted.enum)) converted.enum.push(null);
    if (keywords.nullable && Array.isArray(converted.anyOf)) converted.anyOf.push({ type: "null" });
    if (types.includes("array")) converted.items ??= {};
    const type = types.length > 1 ? types : types[0];
    return withoutMisfits(type === undefined ? converted : { type, ...converted });
  }

  private inner(keywords: Fields, ancestors: readonly unknown[]): Fields {
    const convert = (schema: unknown): Fields => this.convert(schema, ancestors);
    const all = (schemas: unknown): Fields[] | undefined => unlessEmpty(listOf(schemas).map(convert));
    const declared = fieldsOf(keywords.properties);
    const properties = propertiesFor(keywords, this.resolve, this.direction);
    const isKept = (name: string): boolean =>
      Object.hasOwn(properties, name) || !Object.hasOwn(declared, name);
    const patterns = Object.entries(fieldsOf(keywords.patternProperties));
    const hasPatterns = patterns.every(([pattern]) => unicodePattern(pattern) === pattern);
    const { items, prefixItems, additionalProperties: others } = keywords;
    const convertOthers = (): unknown =>
      isFields(others) ? unlessEmpty(convert(others)) : others === false ? false : undefined;
    const byName = (entries: [string, unknown][]): Fields | undefined =>
      unlessEmpty(
        Object.fromEntries(
          entries.filter(([name]) => name !== "__proto__").map(([name, inner]) => [name, convert(inner)]),
        ),
      );
    return {
      properties: byName(Object.entries(properties)),
      required: unlessEmpty(stringsOf(keywords.required).filter(isKept)),
      patternProperties: hasPatterns ? byName(patterns) : undefined,
      additionalProperties: hasPatterns ? convertOthers() : undefined,
      prefixItems: all(prefixItems ?? items),
      items: isFields(items) ? convert(items) : undefined,
      anyOf: all(keywords.anyOf),
      allOf: all(keywords.allOf),
    };
  }
}

/** A model copies an example, so one that the schema refuses does harm. */
function withoutMisfits(schema: Fields): Fields {
  if (schema.default === undefined && schema.examples === undefined) return schema;
  const validator = new SchemaValidator(schema);
  if (!validator.accepts(schema.default)) delete schema.default;
  if (!validator.accepts(listOf(schema.examples)[0])) delete schema.examples;
  return schema;
}

function recurrence(schema: unknown): string {
  const name = /[^/#]+$/.exec(String(fieldsOf(schema).$ref ?? ""))?.[0];
  return `Has the same shape as the ${name ?? "value"} that holds it.`;
}
