// How a converted schema tells which value of a discriminator goes with which shape.
import { isDeepStrictEqual } from "node:util";
import { type Fields, own, valueAt, withoutUndefined } from "@mcpgen/core/support";
import { fieldsOf, stringsOf, unlessEmpty } from "../loose.js";
import type { Family } from "../references.js";
import { withSentence } from "../text.js";
import { valuesOf } from "./scalars.js";

const listed = (values: readonly string[]): string => values.map((value) => JSON.stringify(value)).join(", ");

/** A subtype's flat keywords, less what it inherits unchanged, which stands beside the choices. */
export function withoutInherited(subtype: Fields, base: Fields): Fields {
  const required = stringsOf(subtype.required).filter((name) => !stringsOf(base.required).includes(name));
  const properties = Object.entries(fieldsOf(subtype.properties)).filter(
    ([name, schema]) => required.includes(name) || !isDeepStrictEqual(schema, own(base.properties, name)),
  );
  const { description, additionalProperties } = subtype;
  return {
    ...subtype,
    type: ["object"],
    nullable: false,
    description: description === base.description ? undefined : description,
    properties: Object.fromEntries(properties),
    required,
    additionalProperties: additionalProperties || undefined,
  };
}

/** A converted choice that holds only for these values of the discriminator. `base` is converted too. */
export function pinned(choice: Fields, property: string, values: readonly string[], base: Fields): Fields {
  const declared = own(base.properties, property);
  const [type = "string"] = stringsOf([own(declared, "type")].flat());
  const { enum: typed } = valuesOf({ enum: values }, [type]);
  if (typed === undefined) return choice;
  const { [property]: _, ...others } = fieldsOf(choice.properties);
  const required = new Set([...stringsOf(choice.required), ...(declared ? [] : [property])]);
  return withoutUndefined({
    ...choice,
    properties: { [property]: { type, enum: typed }, ...others },
    required: unlessEmpty([...required]),
  });
}

/** For subtypes that are too many to write out. */
export function summaryOf({ property, subtypes }: Family): string {
  const values = subtypes.flatMap((subtype) => subtype.values);
  return `It takes further properties, depending on its ${property}${values.length > 0 ? `: ${listed(values)}` : ""}.`;
}

/** A converted choice of `oneOf`, with the value that selects it where it does not tell that itself. */
export function labelled(choice: Fields, written: unknown, discriminator: unknown): Fields {
  const { propertyName, mapping } = fieldsOf(discriminator);
  const nameOf = (target: unknown): string | undefined =>
    /[^/#]+$/.exec(String(own(target, "$ref") ?? (typeof target === "string" ? target : "")))?.[0];
  const name = nameOf(written);
  if (typeof propertyName !== "string" || name === undefined) return choice;
  const stated = valueAt(choice, ["properties", propertyName, "enum"]);
  const mapped = Object.keys(fieldsOf(mapping)).filter((value) => nameOf(own(mapping, value)) === name);
  if (stringsOf(stated).length === 1 || (mapped.length === 0 && stated !== undefined)) return choice;
  const sentence = `For the ${propertyName} ${listed(mapped.length > 0 ? mapped : [name])}.`;
  return { ...choice, description: withSentence(choice.description, sentence) };
}
