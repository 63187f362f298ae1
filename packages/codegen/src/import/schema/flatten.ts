import { type Fields, isFields, own } from "@mcpgen/core/support";
import { fieldsOf, flagOf, listOf, stringsOf, withTypedWords } from "../loose.js";
import type { Family, Resolve } from "../references.js";

/** One level of a schema, with `$ref` and `allOf` merged in. The schemas inside it are as they were. */
export interface Flat {
  /** Here `oneOf` is `anyOf`, `type` is a list without null, and `nullable` says whether null fits. */
  keywords: Fields;
  /** What the schema refers to, or the schema itself. Meeting it again on the way down is a cycle. */
  identity: unknown;
  /** Its subtypes, where it has some that it does not list as choices. */
  family?: Family;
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
  let family: Family | undefined;
  const add = (part: unknown, inherited: boolean): void => {
    if (!isFields(part) || seen.has(part)) return;
    seen.add(part);
    // The first is the most special: what it extends has other subtypes too.
    family ??= resolve.familyOf?.(part);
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
    merge(keywords, withTypedWords(rest));
  };
  add(schema, false);
  const identity = typeof own(schema, "$ref") === "string" ? resolve(fieldsOf(schema)) : schema;
  return { keywords, identity, family: family?.subtypes.length && !keywords.anyOf ? family : undefined };
}

function merge(into: Fields, part: Fields): void {
  const { type, properties, required, nullable, "x-nullable": extension, ...rest } = part;
  for (const [keyword, value] of Object.entries(rest)) if (keyword !== "__proto__") into[keyword] = value;
  const types = [type].flat().filter((name) => name !== undefined);
  const named = types.filter((name) => name !== "null" && name !== null);
  if (named.length > 0) into.type = named;
  const listsNull = types.length === 0 && into.type === undefined && listOf(rest.enum).includes(null);
  if (listsNull || nullable === true || extension === true || named.length < types.length)
    into.nullable = true;
  const earlier = fieldsOf(into.properties);
  const added = Object.entries(fieldsOf(properties)).map(([name, schema]) => [
    name,
    Object.hasOwn(earlier, name) && schema !== false ? { allOf: [earlier[name], schema] } : schema,
  ]);
  if (isFields(properties)) into.properties = { ...earlier, ...Object.fromEntries(added) };
  // Older drafts mark a property as required on the property itself.
  const marked = added.flatMap(([name, schema]) => (flagOf(own(schema, "required")) ? [name] : []));
  const names = new Set([...stringsOf(into.required), ...stringsOf(required), ...marked]);
  if (names.size > 0) into.required = [...names];
}
