// From any dialect of schema to one that stands alone: no references, and bounded in size.
import { SchemaValidator } from "@mcpgen/core/languages";
import { type Fields, isFields, withoutUndefined } from "@mcpgen/core/support";
import { fieldsOf, listOf, stringsOf, unlessEmpty } from "../loose.js";
import type { Family, Resolve } from "../references.js";
import { prose, withSentence } from "../text.js";
import { type Flat, flatten } from "./flatten.js";
import { constraintsOf, typesOf, unicodePattern, valuesOf } from "./scalars.js";
import { labelled, pinned, summaryOf, withoutInherited } from "./subtypes.js";

/** Inlining can multiply a schema without end, so one that is larger gets fewer levels. */
const MOST_SCHEMAS = 500;
const MOST_WITH_SUBTYPES = 1500;
const LEVELS = [12, 8, 6, 5, 4, 3, 2, 1];

/** A request leaves out `readOnly` properties, and a response `writeOnly` ones. */
export type Direction = "request" | "response";

class TooLarge extends Error {}

/**
 * The result accepts all that the original does. It leaves `not` and `if` to the other side, and checks
 * only the type where a schema would recur or grow too large.
 */
export function convertSchema(schema: unknown, resolve: Resolve, direction: Direction = "request"): Fields {
  const within = (levels: number, subtypeLevels: number, budget: number) => {
    const conversion = new Conversion(resolve, direction, subtypeLevels, budget);
    try {
      return {
        converted: conversion.convert(schema, [], levels),
        levels,
        hasSubtypes: conversion.hasSubtypes,
      };
    } catch (error) {
      if (error instanceof TooLarge) return undefined;
      throw error;
    }
  };
  let plain: ReturnType<typeof within>;
  for (const levels of LEVELS)
    plain ??= within(levels, 0, levels > 1 ? MOST_SCHEMAS : Number.POSITIVE_INFINITY);
  // Subtypes have room of their own, so that they cost the rest no level.
  let full: typeof plain;
  if (plain?.hasSubtypes)
    for (const levels of LEVELS) full ??= within(plain.levels, levels, MOST_WITH_SUBTYPES);
  return (full ?? plain)?.converted ?? {};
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
  hasSubtypes = false;

  constructor(
    private readonly resolve: Resolve,
    private readonly direction: Direction,
    /** The levels below a subtype. With none, subtypes are only named. */
    private readonly subtypeLevels: number,
    private budget: number,
  ) {}

  convert(
    schema: unknown,
    ancestors: readonly unknown[],
    levels: number,
    { keywords, identity, family }: Flat = flatten(schema, this.resolve, ancestors),
  ): Fields {
    if (--this.budget < 0) throw new TooLarge();
    const types = typesOf(keywords);
    const recurs = ancestors.includes(identity);
    const isCut = recurs || ancestors.length >= levels;
    const description = prose(keywords.description);
    const converted = withoutUndefined<Fields>({
      description: recurs ? withSentence(description, recurrence(schema)) : description,
      ...valuesOf(keywords, types),
      ...constraintsOf(keywords),
      ...(!isCut && this.inner(keywords, [...ancestors, identity], levels)),
    });
    if (family && !isCut) this.addSubtypes(converted, keywords, family, [...ancestors, identity], levels);
    if (keywords.nullable && types.length > 0) types.push("null");
    if (keywords.nullable && Array.isArray(converted.enum)) converted.enum.push(null);
    if (keywords.nullable && Array.isArray(converted.anyOf)) converted.anyOf.push({ type: "null" });
    if (types.includes("array")) converted.items ??= {};
    const type = types.length > 1 ? types : types[0];
    return withoutMisfits(type === undefined ? converted : { type, ...converted });
  }

  private addSubtypes(
    base: Fields,
    keywords: Fields,
    family: Family,
    ancestors: readonly unknown[],
    levels: number,
  ): void {
    this.hasSubtypes = true;
    // It would refuse the properties of every subtype.
    delete base.additionalProperties;
    if (this.subtypeLevels === 0) {
      base.description = withSentence(base.description, summaryOf(family));
      return;
    }
    const { property, subtypes, others } = family;
    const limit = Math.min(levels + 1, ancestors.length + this.subtypeLevels);
    const choices = subtypes.map(({ schema, values }) => {
      const flat = flatten(schema, this.resolve, ancestors);
      const choice = this.convert(schema, ancestors, limit, {
        ...flat,
        keywords: withoutInherited(flat.keywords, keywords),
        family: flat.family?.property === property ? undefined : flat.family,
      });
      return pinned(choice, property, values, base);
    });
    // An API may answer with a subtype that is newer than its description.
    if (others === "any" || this.direction === "response")
      choices.push({ type: "object", description: `For any other ${property}.` });
    else if (others.length > 0) choices.push(pinned({ type: "object" }, property, others, base));
    base.anyOf = choices;
  }

  private inner(keywords: Fields, ancestors: readonly unknown[], levels: number): Fields {
    const convert = (schema: unknown): Fields => this.convert(schema, ancestors, levels);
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
      anyOf: unlessEmpty(
        listOf(keywords.anyOf).map((choice) => labelled(convert(choice), choice, keywords.discriminator)),
      ),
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
