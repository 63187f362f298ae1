// From any dialect of schema to one that stands alone: no references, and bounded in size.
import { type Fields, isFields, withoutUndefined } from "@mcpgen/core/support/values";
import { fieldsOf, listOf, stringsOf, unlessEmpty } from "../loose.js";
import type { Resolve } from "../references.js";
import { prose, withSentence } from "../text.js";
import { flatten } from "./flatten.js";
import { constraintsOf, typesOf, unicodePattern, valuesOf } from "./scalars.js";

const DEEPEST = 12;
/** Inlining can multiply a schema without end, so one that is larger gets fewer levels. */
const MOST_SCHEMAS = 500;

/** A request leaves out `readOnly` properties, and a response `writeOnly` ones. */
export type Direction = "request" | "response";

class TooLarge extends Error {}

/** The result accepts all that the original does. Where it would recur or grow too large, it checks only the type. */
export function convertSchema(schema: unknown, resolve: Resolve, direction: Direction = "request"): Fields {
  let fitting = new Conversion(resolve, direction, 1, Number.POSITIVE_INFINITY).convert(schema, []);
  for (const levels of [DEEPEST, 8, 6, 5, 4, 3, 2]) {
    try {
      fitting = new Conversion(resolve, direction, levels, MOST_SCHEMAS).convert(schema, []);
      break;
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
    }
  }
  return fitting;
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
  private cuts = 0;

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
    if (isCut) this.cuts++;
    const converted = withoutUndefined<Fields>({
      type: undefined,
      description: recurs ? withSentence(description, recurrence(schema)) : description,
      ...valuesOf(keywords, types),
      ...constraintsOf(keywords),
      ...(!isCut && this.inner(keywords, [...ancestors, identity])),
    });
    if (keywords.nullable && types.length > 0) types.push("null");
    if (keywords.nullable && Array.isArray(converted.enum)) converted.enum.push(null);
    if (keywords.nullable && Array.isArray(converted.anyOf)) converted.anyOf.push({ type: "null" });
    if (types.includes("array")) converted.items ??= {};
    return types.length === 0 ? converted : { type: types.length === 1 ? types[0] : types, ...converted };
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
      additionalProperties: !hasPatterns
        ? undefined
        : isFields(others)
          ? unlessEmpty(convert(others))
          : others === false
            ? false
            : undefined,
      prefixItems: all(prefixItems ?? items),
      items: isFields(items) ? convert(items) : undefined,
      anyOf: all(keywords.anyOf),
      allOf: all(keywords.allOf),
      ...this.conditions(keywords, convert),
    };
  }

  /** A looser condition would refuse more, so one that was cut short is left out. */
  private conditions(keywords: Fields, convert: (schema: unknown) => Fields): Fields {
    const before = this.cuts;
    const written = ["not", "if", "then", "else"].filter((keyword) => isFields(keywords[keyword]));
    const converted = Object.fromEntries(written.map((keyword) => [keyword, convert(keywords[keyword])]));
    return this.cuts === before ? converted : {};
  }
}

function recurrence(schema: unknown): string {
  const name = /[^/#]+$/.exec(String(fieldsOf(schema).$ref ?? ""))?.[0];
  return `Has the same shape as the ${name ?? "value"} that holds it.`;
}
