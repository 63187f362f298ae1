import { type Fields, isJsonType, withoutUndefined } from "@mcpgen/core/support";
import type { Inputs } from "../inputs.js";
import { fieldsOf, stringOf } from "../loose.js";
import type { Resolve } from "../references.js";
import { flatten } from "../schema/flatten.js";
import type { Member } from "../schema/members.js";
import { typesOf } from "../schema/scalars.js";
import { literal, placeholder, reference, withSentence } from "../text.js";
import { isConcrete } from "./media.js";
import { asJson, deepEntry, delimiterOf, isExploded, isStyled } from "./styles.js";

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

/** The entries of `multipart` for one member. `declare` adds its input and returns the name. */
export function partsFor(
  member: Member,
  encoding: Fields,
  declare: (schema: Fields) => string,
  inputs: Inputs,
  resolve: Resolve,
): Fields {
  const { name, schema } = member;
  const declared = stringOf(encoding.contentType ?? partKeywords(member, resolve).contentMediaType) ?? "";
  const contentType = isConcrete(declared) ? literal(declared) : undefined;
  if (!isFile(member, resolve)) {
    const input = declare(schema);
    if (isStyled(encoding)) return styledParts(member, input, encoding);
    const value = isJsonType(declared) && schema.type !== "object" ? asJson(input) : placeholder(input);
    return {
      [name]: contentType === undefined || declared === "text/plain" ? value : { value, contentType },
    };
  }
  if (![schema.type].flat().includes("array")) {
    const input = declare(bytesSchema(schema.description));
    const filename = placeholder(inputs.add(`${input}_filename`, "body", FILENAME, false));
    return { [name]: withoutUndefined({ base64: placeholder(input), filename, contentType }) };
  }
  // Each file of a caller's list brings its own type, so a declared one is asked of the caller.
  const typed = contentType === undefined ? {} : { contentType: { type: "string", enum: [declared] } };
  const items = {
    type: "object",
    properties: { base64: bytesSchema(), filename: FILENAME, ...typed },
    required: ["base64", ...Object.keys(typed)],
  };
  const { description = "The files.", minItems, maxItems } = schema;
  return {
    [name]: {
      files: placeholder(
        declare(withoutUndefined({ type: "array", description, minItems, maxItems, items })),
      ),
    },
  };
}

/** A part has no style but `deepObject`, so templates spell the others out. */
function styledParts({ name, schema }: Member, input: string, encoding: Fields): Fields {
  if (encoding.style === "deepObject") return { [name]: deepEntry(input, schema) };
  const keys = Object.keys(fieldsOf(schema.properties));
  const object = reference(input);
  if (!isExploded(encoding)) {
    const glue = delimiterOf(encoding.style) ?? ",";
    const pairs = `{{#each ${object}}}{{@key}}${glue}{{this}}{{#unless @last}}${glue}{{/unless}}{{/each}}`;
    return {
      [name]: schema.type === "object" ? `{{#if ${object}}}${pairs}{{/if}}` : `{{join ${object} "${glue}"}}`,
    };
  }
  if (keys.length === 0 || keys.some((key) => /[\]\\]/.test(key))) return { [name]: placeholder(input) };
  return Object.fromEntries(keys.map((key) => [key, `{{${object}.[${key}]}}`]));
}
