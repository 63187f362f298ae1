import { type Fields, own } from "@mcpgen/core/support/values";
import { fieldsOf, listOf, stringsOf } from "../loose.js";
import type { Resolve } from "../references.js";
import { convertSchema, propertiesFor } from "../schema/convert.js";
import { flatten } from "../schema/flatten.js";

export interface Member {
  name: string;
  schema: Fields;
  /** The schema before conversion, which still says whether it is binary. */
  written: unknown;
  required: boolean;
}

/** The properties of a body, with those of its variants. They are `complete` when the body can hold nothing else. */
export function membersOf(body: unknown, resolve: Resolve): { members: Member[]; complete: boolean } {
  const { keywords } = flatten(body, resolve);
  const whole = convertSchema(body, resolve);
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
  for (const variant of listOf(keywords.anyOf)) {
    const properties = propertiesFor(flatten(variant, resolve).keywords, resolve, "request");
    for (const [name, schema] of Object.entries(properties).filter(([key]) => key !== "__proto__")) {
      const earlier = members.get(name);
      if (earlier && Object.hasOwn(written, name)) continue;
      const either = earlier ? { anyOf: [earlier.written, schema] } : schema;
      members.set(name, { name, schema: convertSchema(either, resolve), written: either, required: false });
    }
  }
  const isOpen = ["additionalProperties", "patternProperties", "discriminator", "anyOf"].some(
    (key) => keywords[key],
  );
  const complete =
    members.size > 0 &&
    !isOpen &&
    own(written, "__proto__") === undefined &&
    required.every((name) => members.has(name));
  return { members: [...members.values()], complete };
}
