// Writes a JSON Schema as zod source that publishes exactly that schema again. json-schema-to-zod loses
// keywords, so each piece is evaluated, and whatever it lacks goes into `.meta()`, which the server enforces.
import { propertiesOf } from "@mcpgen/core/manifest";
import { canonicalJson, type Fields, isFields, own } from "@mcpgen/core/support";
import { jsonSchemaToZod } from "json-schema-to-zod";
import * as z from "zod";
import type { Schema } from "../runtime/definition.js";
import { jsonSchemaOf } from "../runtime/json-schema.js";
import { type Comments, commented } from "../source/comments.js";
import { finish, group, keySource, sourceOf } from "../source/value.js";

const isSafeNumber = (value: unknown): boolean => Math.abs(Number(value)) < Number.MAX_SAFE_INTEGER;

/** The keywords that the library converts faithfully, and for which values. */
const CONVERTED: Readonly<Record<string, (value: unknown, schema: Fields) => boolean>> = {
  type: () => true,
  enum: (values, { type = "string" }) =>
    type === "string" &&
    Array.isArray(values) &&
    values.length > 1 &&
    values.every((v) => typeof v === "string"),
  const: (value) => typeof value !== "object",
  pattern: (pattern) => attempt(() => new RegExp(String(pattern)).source) === pattern,
  minLength: isSafeNumber,
  maxLength: isSafeNumber,
  minItems: isSafeNumber,
  maxItems: isSafeNumber,
  minimum: isSafeNumber,
  maximum: isSafeNumber,
  exclusiveMinimum: isSafeNumber,
  exclusiveMaximum: isSafeNumber,
  multipleOf: (value) => value !== 1,
};

function attempt<Value>(compute: () => Value): Value | undefined {
  try {
    return compute();
  } catch {
    return undefined;
  }
}

/** The source holds the manifest's text only inside literals and comments. */
export function evaluate(source: string): Schema {
  return new Function("z", `return ${finish(source)};`)(z) as Schema;
}

function objectSource(schema: Fields, isRoot: boolean, comments?: Comments): string {
  const { required, additionalProperties } = schema;
  if (!schema.properties) return `z.record(z.string(), ${nodeSource(additionalProperties ?? true)})`;
  const members = Object.entries(propertiesOf(schema)).flatMap(([name, property]) => {
    const about = comments?.at("properties", name);
    // The server fills in only the defaults of arguments themselves. A deeper one is just a keyword.
    if (isRoot && isFields(property) && property.default !== undefined) {
      const { default: fallback, ...rest } = property;
      return commented(
        `${keySource(name)}: ${nodeSource(rest, false, about)}.default(${sourceOf(fallback)})`,
        about,
      );
    }
    const optional = [required].flat().includes(name) ? "" : ".optional()";
    return commented(`${keySource(name)}: ${nodeSource(property, false, about)}${optional}`, about);
  });
  return group(additionalProperties === false ? "z.strictObject({" : "z.object({", members, "})", 0);
}

function shapeSource(schema: Fields, isRoot = false, comments?: Comments): string {
  const { type, anyOf, items } = schema;
  if (Array.isArray(type)) {
    // zod states a list of types through anyOf, and there is room for only one.
    if (anyOf) return "z.unknown()";
    const [only, ...others] = type.filter((name) => name !== "null");
    if (only && others.length === 0 && type.length === 2)
      return `${shapeSource({ ...schema, type: only })}.nullable()`;
    return group(
      "z.union([",
      type.map((name) => shapeSource({ type: name })),
      "])",
    );
  }
  if (type === "object") return objectSource(schema, isRoot, comments);
  if (type === undefined && Array.isArray(anyOf))
    return group(
      "z.union([",
      anyOf.map((choice) => nodeSource(choice)),
      "])",
    );
  const converted = Object.entries(schema).filter(
    ([keyword, value]) => Object.hasOwn(CONVERTED, keyword) && CONVERTED[keyword]?.(value, schema),
  );
  const source = jsonSchemaToZod(
    { ...Object.fromEntries(converted), items: {} },
    {
      parserOverride: (_, { path }) =>
        path.length > 0
          ? nodeSource(schema.prefixItems ? true : items, false, comments?.at("items"))
          : undefined,
    },
  );
  if (source.startsWith("z.enum(")) return `z.enum(${sourceOf(schema.enum)})`;
  if (source === "z.any()") return "z.unknown()";
  const { pattern } = schema;
  const written = `.regex(new RegExp(${JSON.stringify(pattern)}))`;
  return type === "string" ? source.replace(written, () => `.regex(/${pattern}/)`) : source;
}

function nodeSource(schema: unknown, isRoot = false, comments?: Comments): string {
  if (!isFields(schema)) return schema === false ? "z.never()" : "z.unknown()";
  const { description, ...wanted } = schema;
  const shape = shapeSource(wanted, isRoot, comments);
  const published = jsonSchemaOf(evaluate(shape));
  const lost = [...new Set([...Object.keys(wanted), ...Object.keys(published)])]
    .filter((keyword) => canonicalJson(own(wanted, keyword)) !== canonicalJson(own(published, keyword)))
    .map((keyword) => [keyword, own(wanted, keyword)]);
  // A second copy of the properties would hide every later edit of the first.
  if (published.properties && lost.some(([keyword]) => keyword === "properties"))
    throw new Error("No zod form.");
  return [
    shape,
    lost.length > 0 ? `.meta(${sourceOf(Object.fromEntries(lost), 70)})` : "",
    description === undefined ? "" : `.describe(${sourceOf(description)})`,
  ].join("");
}

/** Undefined for the rare schema that zod cannot publish as it is, such as one with `true` for a property. */
export function zodSource(schema: Fields, comments?: Comments): string | undefined {
  return attempt(() => {
    const source = nodeSource(schema, true, comments);
    return canonicalJson(jsonSchemaOf(evaluate(source))) === canonicalJson(schema) ? source : undefined;
  });
}
