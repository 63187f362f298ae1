import { FORM_TYPE } from "@mcpgen/core/actions";
import { type Fields, isJsonType, isTextType } from "@mcpgen/core/support";
import type { Inputs } from "../inputs.js";
import { fieldsOf } from "../loose.js";
import type { Resolve } from "../references.js";
import { convertSchema } from "../schema/convert.js";
import { flatten } from "../schema/flatten.js";
import { membersOf } from "../schema/members.js";
import { typesOf } from "../schema/scalars.js";
import { literal, placeholder, prose, reference, withSentence } from "../text.js";
import { type Content, entriesFor, onlyMembers, wholeInput } from "./content.js";
import { formEntries } from "./form.js";
import { isConcrete, JSON_TYPE, type Media, MULTIPART_TYPE, mediaOf } from "./media.js";
import { bytesSchema, isFile, partsFor } from "./multipart.js";
import { fittingJson, withMeaning } from "./patch.js";

const JSON_SEQUENCE = /[/+-](jsonl|jsonlines|ndjson|json-seq)$/;

export interface Body {
  /** `json`, `form`, `multipart` or `body`, for the http action. */
  keys: Fields;
  /** A template, where the action would choose another type by itself. */
  contentType?: string;
}

type Write = (content: Content) => Body;

/** Whether the body can hold nothing at all, as Stripe describes for each GET. */
export function holdsNothing(requestBody: Fields, resolve: Resolve): boolean {
  return mediaOf(requestBody).every(({ schema }) => {
    const { members, isOpen } = membersOf(schema, resolve);
    return (
      members.length === 0 && !isOpen && flatten(schema, resolve).keywords.additionalProperties === false
    );
  });
}

/** Declares the inputs of a request's body, in the best of the media types that it may have. */
export function bodyFor(requestBody: Fields, inputs: Inputs, resolve: Resolve): Body {
  const offered = mediaOf(requestBody);
  const hasFiles = (media: Media): boolean =>
    membersOf(media.schema, resolve).members.some((member) => isFile(member, resolve));
  const isData = ({ schema }: Media): boolean =>
    typesOf(flatten(schema, resolve).keywords).some((type) => type !== "string");
  const json = offered.filter(
    (media) => isJsonType(media.essence) || (/^(\*|application)\/\*$/.test(media.essence) && isData(media)),
  );
  const choices: [() => Media | undefined, Write][] = [
    [() => offered.find((media) => media.essence === MULTIPART_TYPE && hasFiles(media)), multipartBody],
    [() => fittingJson(json, resolve), jsonBody],
    [() => offered.find(({ essence }) => essence === FORM_TYPE), formBody],
    [() => offered.find(({ essence }) => essence === MULTIPART_TYPE), multipartBody],
    [
      () => offered.find(({ essence, itemSchema }) => itemSchema && JSON_SEQUENCE.test(essence)),
      sequenceBody,
    ],
    [() => offered.find(({ essence }) => isTextType(essence)), textBody],
    [() => offered.find(({ essence }) => !essence.startsWith("multipart/")), binaryBody],
  ];
  for (const [choose, write] of choices) {
    const media = choose();
    if (media) return write({ holder: requestBody, media, inputs, resolve, place: "body", name: "body" });
  }
  if (offered[0]) throw new Error(`Its body is ${offered[0].essence}, which the http action cannot write.`);
  return { keys: {} };
}

function jsonBody(content: Content): Body {
  const { media, holder, resolve } = content;
  const members = onlyMembers(content);
  // Separate inputs cannot say "these are required, unless there is no body".
  const allOrNothing = holder.required === false && members?.some(({ required }) => required);
  const json =
    members && !allOrNothing
      ? entriesFor(content, members, ({ name, schema }, _, declare) => ({
          [name]: placeholder(declare(schema)),
        }))
      : placeholder(wholeInput(content, withMeaning(convertSchema(media.schema, resolve), media)));
  const isSpecial = media.mediaType !== JSON_TYPE && isConcrete(media.mediaType);
  return { keys: { json }, contentType: isSpecial ? literal(media.mediaType) : undefined };
}

function formBody(content: Content): Body {
  const isText = convertSchema(content.media.schema, content.resolve).type === "string";
  return isText ? textBody(content) : { keys: { form: formEntries(content) } };
}

/** OpenAPI 3.2's stream of JSON values, from a list. */
function sequenceBody(content: Content): Body {
  const { media, resolve } = content;
  const list = wholeInput(content, convertSchema({ type: "array", items: media.itemSchema }, resolve));
  const separator = media.essence.endsWith("json-seq") ? "\u001e" : "";
  const body = `{{#each ${reference(list)}}}${separator}{{json this}}\n{{/each}}`;
  return { keys: { body }, contentType: literal(media.mediaType) };
}

function multipartBody(content: Content): Body {
  const { media, inputs, resolve } = content;
  const { members } = membersOf(media.schema, resolve);
  if (members.length === 0) throw new Error("Its multipart body names no parts.");
  const multipart = entriesFor(content, members, (member, encoding, declare) =>
    partsFor(member, encoding, declare, inputs, resolve),
  );
  return { keys: { multipart } };
}

function textBody(content: Content): Body {
  const { media, holder, resolve } = content;
  const schema = convertSchema(media.schema, resolve);
  const mediaType = isConcrete(media.mediaType) ? media.mediaType : "text/plain";
  const parts = Object.keys(fieldsOf(schema.properties)).join(", ");
  const description = withSentence(
    schema.description ?? prose(holder.description),
    `The body, as ${mediaType} text${parts && ` with ${parts}`}.`,
  );
  const name = wholeInput(content, { ...(schema.type === "string" && schema), type: "string", description });
  return { keys: { body: placeholder(name) }, contentType: literal(mediaType) };
}

function binaryBody(content: Content): Body {
  const { holder, inputs } = content;
  const base64 = placeholder(wholeInput(content, bytesSchema(prose(holder.description))));
  const types = mediaOf(holder).map(({ mediaType }) => mediaType);
  const [only = ""] = types;
  if (types.length === 1 && isConcrete(only))
    return { keys: { body: { base64, contentType: literal(only) } } };
  const schema = { type: "string", description: `The body's media type: ${types.join(", ")}.` };
  const contentType = placeholder(inputs.add("content_type", "body", schema, true));
  return { keys: { body: { base64, contentType } } };
}
