// A JSON Patch is a list of operations, though many descriptions give it the schema of an object.
import type { Fields } from "@mcpgen/core/support";
import { fieldsOf } from "../loose.js";
import type { Resolve } from "../references.js";
import { flatten } from "../schema/flatten.js";
import { typesOf } from "../schema/scalars.js";
import { withSentence } from "../text.js";
import type { Media } from "./media.js";

const JSON_PATCH = "application/json-patch+json";

const OPERATION = {
  type: "object",
  properties: {
    op: { type: "string", enum: ["add", "remove", "replace", "move", "copy", "test"] },
    path: { type: "string", description: "A JSON Pointer, such as /tags/0." },
    from: { type: "string", description: "The JSON Pointer that move and copy read." },
    value: { description: "The value to add, replace with or test for." },
  },
  required: ["op", "path"],
};

/** The converted schema of a whole body, with what a model must know where that is merged into a resource. */
export function withMeaning(schema: Fields, { essence }: Media): Fields {
  if (essence !== "application/merge-patch+json") return schema;
  const sentence =
    "A JSON Merge Patch: give only what changes. Null removes a field, and a list replaces the whole list.";
  return { ...schema, description: withSentence(schema.description, sentence) };
}

function misfits({ essence, schema }: Media, resolve: Resolve): boolean {
  if (essence !== JSON_PATCH && !essence.endsWith("merge-patch+json")) return false;
  const { keywords } = flatten(schema, resolve);
  if (keywords.anyOf) return false;
  return typesOf(keywords).includes("array") !== (essence === JSON_PATCH);
}

/** Of these JSON media types, the first whose schema fits it, or else one with its schema put right. */
export function fittingJson(offered: readonly Media[], resolve: Resolve): Media | undefined {
  const fitting = offered.find((media) => !misfits(media, resolve));
  const [first] = offered;
  if (fitting || first?.essence !== JSON_PATCH) return fitting ?? first;
  const names = Object.keys(fieldsOf(flatten(first.schema, resolve).keywords.properties));
  const isOperation = names.includes("op") && names.includes("path");
  // ASP.NET describes its JsonPatchDocument by these members, and offers this media type for ordinary bodies too.
  if (!isOperation && names.some((name) => !/^(operations|contractResolver)$/i.test(name))) return first;
  const items = isOperation ? first.schema : OPERATION;
  const schema: Fields = { type: "array", description: "A JSON Patch: operations, applied in order.", items };
  return { ...first, schema };
}
