import { type Fields, isFields, own } from "@mcpgen/core/support/values";
import { fieldsOf, listOf, stringsOf } from "../loose.js";
import type { Resolve } from "../references.js";

/** One level of a schema, with `$ref` and `allOf` merged in. The schemas inside it are as they were. */
export interface Flat {
  /** Here `oneOf` is `anyOf`, `type` is a list without null, and `nullable` says whether null fits. */
  keywords: Fields;
  /** What the schema refers to, or the schema itself. Meeting it again on the way down is a cycle. */
  identity: unknown;
}

const isNull = (schema: unknown): boolean => {
  const { type, enum: values } = fieldsOf(schema);
  return type === "null" || (listOf(values).length === 1 && listOf(values)[0] === null);
};

/**
 * Where merged parts disagree the later wins, which can only accept more than the original.
 * `ancestors` are the identities of the schemas that enclose this one.
 */
export function flatten(schema: unknown, resolve: Resolve, ancestors: readonly unknown[] = []): Flat {
  const keywords: Fields = {};
  const seen = new Set<unknown>();
  const add = (part: unknown, inherited: boolean): void => {
    if (!isFields(part) || seen.has(part)) return;
    seen.add(part);
    const { $ref, allOf, anyOf, oneOf, discriminator, ...rest } = part;
    if (typeof $ref === "string") add(resolve(part), inherited);
    for (const member of listOf(allOf)) add(member, inherited || listOf(allOf).length > 1);
    // A subtype extends the very schema that lists it as a choice, and is not that choice again.
    const isParent = inherited && (discriminator !== undefined || ancestors.includes(part));
    for (const choices of isParent ? [] : [listOf(anyOf), listOf(oneOf)]) {
      const others = choices.filter((choice) => !isNull(choice));
      if (others.length < choices.length) keywords.nullable = true;
      if (others.length === 1) add(others[0], inherited);
      else if (others.length > 1 && !keywords.anyOf) keywords.anyOf = others;
      else if (others.length > 1) keywords.allOf = [...listOf(keywords.allOf), { anyOf: others }];
    }
    if (!inherited && discriminator) keywords.discriminator = discriminator;
    merge(keywords, rest);
  };
  add(schema, false);
  return { keywords, identity: typeof own(schema, "$ref") === "string" ? resolve(fieldsOf(schema)) : schema };
}

function merge(into: Fields, part: Fields): void {
  const { type, properties, required, nullable, "x-nullable": extension, ...rest } = part;
  for (const [keyword, value] of Object.entries(rest)) if (keyword !== "__proto__") into[keyword] = value;
  const types = [type].flat().filter((name) => name !== undefined);
  const named = types.filter((name) => name !== "null" && name !== null);
  if (named.length > 0) into.type = named;
  if (nullable === true || extension === true || named.length < types.length) into.nullable = true;
  const earlier = fieldsOf(into.properties);
  const added = Object.entries(fieldsOf(properties)).map(([name, schema]) => [
    name,
    Object.hasOwn(earlier, name) && schema !== false ? { allOf: [earlier[name], schema] } : schema,
  ]);
  if (isFields(properties)) into.properties = { ...earlier, ...Object.fromEntries(added) };
  // Older drafts mark a property as required on the property itself.
  const marked = added.flatMap(([name, schema]) => (own(schema, "required") === true ? [name] : []));
  const names = new Set([...stringsOf(into.required), ...stringsOf(required), ...marked]);
  if (names.size > 0) into.required = [...names];
}
