import { isJsonType } from "@mcpgen/core/support/media-types";
import { type Fields, withoutUndefined } from "@mcpgen/core/support/values";
import type { Inputs } from "../inputs.js";
import { stringOf } from "../loose.js";
import type { Resolve } from "../references.js";
import { flatten } from "../schema/flatten.js";
import { typesOf } from "../schema/scalars.js";
import { literal, placeholder, reference, withSentence } from "../text.js";
import { isConcrete } from "./media.js";
import type { Member } from "./members.js";
import { asJson, joined, mayBe } from "./styles.js";

/** The http action takes a fixed list of file parts, so a list of files gets this many places. */
const MOST_FILES = 5;
const FILENAME = { type: "string", description: "The file's name, with its extension." };

export function bytesSchema(description?: unknown): Fields {
  return {
    type: "string",
    description: withSentence(description, "The content, in base64."),
    contentEncoding: "base64",
  };
}

/** The keywords of the member itself, or of its items when it is a list. */
function partKeywords({ written }: Member, resolve: Resolve): Fields {
  const { keywords } = flatten(written, resolve);
  return typesOf(keywords).includes("array") ? flatten(keywords.items, resolve).keywords : keywords;
}

export function isFile(member: Member, resolve: Resolve): boolean {
  const keywords = partKeywords(member, resolve);
  if (keywords.format === "binary" || [keywords.type].flat().includes("file")) return true;
  // OpenAPI 3.1 writes raw bytes as a media type with no encoding, or as a schema that says nothing.
  if (keywords.contentMediaType !== undefined) return keywords.contentEncoding === undefined;
  return typesOf(keywords).length === 0 && keywords.anyOf === undefined;
}

/** The entry of `multipart` for one member. `declare` adds its input and returns the name. */
export function partFor(
  member: Member,
  encoding: Fields,
  declare: (schema: Fields) => string,
  inputs: Inputs,
  resolve: Resolve,
): unknown {
  const { schema } = member;
  const declared = stringOf(encoding.contentType ?? partKeywords(member, resolve).contentMediaType) ?? "";
  const isList = schema.type !== undefined && mayBe(schema, "array");
  if (!isFile(member, resolve)) {
    const name = declare(schema);
    if (isJsonType(declared) && schema.type !== "object") return asJson(name);
    return (
      (isList && joined(name, encoding.style, encoding.explode === false ? "," : undefined)) ||
      placeholder(name)
    );
  }
  const contentType = isConcrete(declared) ? literal(declared) : undefined;
  if (!isList) {
    const name = declare(bytesSchema(schema.description));
    const filename = placeholder(inputs.add(`${name}_filename`, "body", FILENAME, false));
    return withoutUndefined({ base64: placeholder(name), filename, contentType });
  }
  const maxItems = Math.min(Number(schema.maxItems) || MOST_FILES, MOST_FILES);
  const items = {
    type: "object",
    properties: { base64: bytesSchema(), filename: FILENAME },
    required: ["base64"],
  };
  const name = reference(
    declare({ type: "array", description: schema.description ?? "The files.", maxItems, items }),
  );
  return Array.from({ length: maxItems }, (_, index) =>
    withoutUndefined({
      base64: `{{${name}.[${index}].base64}}`,
      filename: `{{${name}.[${index}].filename}}`,
      contentType,
    }),
  );
}
