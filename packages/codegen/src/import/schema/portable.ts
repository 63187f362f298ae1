import { type Fields, isFields, mapValues } from "@mcpgen/core/support";
import { fieldsOf, listOf } from "../loose.js";
import { withSentence } from "../text.js";

const ANY_TYPE = ["string", "number", "boolean", "object", "array", "null"];

const isPlainChoice = (choice: unknown): boolean => typeof choice === "string" && choice !== "";

/** A converted property in a form that every host takes: it has a type, and its choices are text. */
export function portable(property: Fields): Fields {
  const schema = withPortableParts(property);
  return schema.type || schema.anyOf ? schema : { type: ANY_TYPE, ...schema, items: {} };
}

function withPortableParts(original: Fields): Fields {
  const schema = withTextChoices(original);
  const inner = (part: unknown): Fields => withPortableParts(fieldsOf(part));
  for (const [keyword, value] of Object.entries(schema)) {
    if (keyword === "properties")
      schema[keyword] = mapValues(fieldsOf(value), (part) => portable(fieldsOf(part)));
    else if (keyword === "patternProperties") schema[keyword] = mapValues(fieldsOf(value), inner);
    else if (["anyOf", "allOf", "prefixItems"].includes(keyword)) schema[keyword] = listOf(value).map(inner);
    else if (["items", "additionalProperties"].includes(keyword) && isFields(value))
      schema[keyword] = inner(value);
  }
  return schema;
}

/** Other choices move into the description, and the API is left to enforce them. */
function withTextChoices(schema: Fields): Fields {
  const { type, description, enum: choices, ...rest } = schema;
  if (!Array.isArray(choices) || choices.every(isPlainChoice)) return { ...schema };
  const given = choices.filter((choice) => choice !== null);
  if (given.every(isPlainChoice) && !rest.anyOf) {
    const anyOf = [{ type: "string", enum: given }, { type: "null" }];
    return { ...(description !== undefined && { description }), anyOf, ...rest };
  }
  const listed = given.map((choice) => JSON.stringify(choice)).join(", ");
  const sentence = given.length === 1 ? `Must be ${listed}.` : `One of ${listed}.`;
  return { ...(type !== undefined && { type }), description: withSentence(description, sentence), ...rest };
}
