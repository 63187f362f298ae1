import { type Fields, own } from "@mcpgen/core/support";
import { fieldsOf, listOf, stringsOf } from "../loose.js";
import type { Resolve } from "../references.js";
import { convertSchema, propertiesFor } from "./convert.js";
import { flatten } from "./flatten.js";

export interface Member {
  name: string;
  schema: Fields;
  /** The schema before conversion, which still says whether it is binary. */
  written: unknown;
  required: boolean;
}

export interface Members {
  /** Those of its variants come last, and are optional. */
  members: Member[];
  /** It may hold properties that are not among the members. */
  isOpen: boolean;
  hasVariants: boolean;
}

/** The properties of an object schema, each ready to be an input of its own. */
export function membersOf(object: unknown, resolve: Resolve): Members {
  const { keywords, family } = flatten(object, resolve);
  const whole = convertSchema(object, resolve);
  const required = stringsOf(whole.required);
  const written = propertiesFor(keywords, resolve, "request");
  const members = new Map<string, Member>();
  for (const [name, schema] of Object.entries(fieldsOf(whole.properties))) {
    members.set(name, {
      name,
      schema: fieldsOf(schema),
      written: written[name],
      required: required.includes(name),
    });
  }
  const choices = family?.subtypes.map(({ schema }) => schema) ?? listOf(keywords.anyOf);
  const variants = choices.map((variant) => flatten(variant, resolve).keywords);
  for (const variant of variants) {
    for (const [name, schema] of Object.entries(propertiesFor(variant, resolve, "request"))) {
      if (name === "__proto__" || Object.hasOwn(written, name)) continue;
      const earlier = members.get(name);
      const either = earlier ? { anyOf: [earlier.written, schema] } : schema;
      const converted = convertSchema(either, resolve);
      members.set(name, { name, schema: converted, written: either, required: required.includes(name) });
    }
  }
  const isOpen =
    [keywords, ...variants].some(
      (part) => part.additionalProperties || part.patternProperties || part.allOf,
    ) ||
    own(written, "__proto__") !== undefined ||
    required.some((name) => !members.has(name));
  const hasVariants = variants.length > 0 || keywords.discriminator !== undefined;
  return { members: [...members.values()], isOpen, hasVariants };
}
