import { FORM_TYPE } from "@mcpgen/core/actions/http/body";
import { isJsonType, isTextType } from "@mcpgen/core/support/media-types";
import { type Fields, withoutUndefined } from "@mcpgen/core/support/values";
import type { Inputs } from "../inputs.js";
import { fieldsOf, stringOf } from "../loose.js";
import type { Resolve } from "../references.js";
import { convertSchema } from "../schema/convert.js";
import { flatten } from "../schema/flatten.js";
import { type Member, membersOf } from "../schema/members.js";
import { typesOf } from "../schema/scalars.js";
import { literal, placeholder, prose, withSentence } from "../text.js";
import { isConcrete, JSON_TYPE, type Media, MULTIPART_TYPE, mediaOf } from "./media.js";
import { bytesSchema, isFile, partsFor } from "./multipart.js";
import { asJson, formEntry, isStyled } from "./styles.js";

export interface Body {
  /** `json`, `form`, `multipart` or `body`, for the http action. */
  keys: Fields;
  /** A template, where the action would choose another type by itself. */
  contentType?: string;
}

interface Context {
  requestBody: Fields;
  media: Media;
  inputs: Inputs;
  resolve: Resolve;
}

type Write = (context: Context) => Body;

/** Declares the inputs of a request's body, in the best of the media types that it may have. */
export function bodyFor(requestBody: Fields, inputs: Inputs, resolve: Resolve): Body {
  const offered = mediaOf(requestBody);
  const hasFiles = (media: Media): boolean =>
    membersOf(media.schema, resolve).members.some((member) => isFile(member, resolve));
  const isData = ({ schema }: Media): boolean =>
    typesOf(flatten(schema, resolve).keywords).some((type) => type !== "string");
  const choices: [(media: Media) => boolean, Write][] = [
    [(media) => media.essence === MULTIPART_TYPE && hasFiles(media), multipartBody],
    [
      (media) => isJsonType(media.essence) || (/^(\*|application)\/\*$/.test(media.essence) && isData(media)),
      jsonBody,
    ],
    [({ essence }) => essence === FORM_TYPE, formBody],
    [({ essence }) => essence === MULTIPART_TYPE, multipartBody],
    [({ essence }) => isTextType(essence), textBody],
    [({ essence }) => !essence.startsWith("multipart/"), binaryBody],
  ];
  for (const [fits, write] of choices) {
    const media = offered.find(fits);
    if (media) return write({ requestBody, media, inputs, resolve });
  }
  if (offered[0]) throw new Error(`Its body is ${offered[0].essence}, which the http action cannot write.`);
  return { keys: {} };
}

/** The members of a body that is an object and can hold nothing else. */
function onlyMembers({ media, resolve }: Context): Member[] | undefined {
  const { members, isOpen, hasVariants } = membersOf(media.schema, resolve);
  return members.length > 0 && !isOpen && !hasVariants ? members : undefined;
}

/** One input for the whole body. */
function wholeInput({ requestBody, inputs }: Context, schema: Fields): string {
  const { type, description = prose(requestBody.description) ?? "The request's body.", ...rest } = schema;
  return inputs.add(
    "body",
    "request",
    withoutUndefined({ type, description, ...rest }),
    requestBody.required === true,
  );
}

/** An input for each member, and the entries that send them. */
function entriesFor(
  { requestBody, media, inputs }: Context,
  members: readonly Member[],
  write: (member: Member, encoding: Fields, declare: (schema: Fields) => string) => Fields,
): Fields {
  const entries = members.map((member) => {
    const required = member.required && requestBody.required !== false;
    const declare = (schema: Fields): string => inputs.add(member.name, "body", schema, required);
    return write(member, fieldsOf(fieldsOf(media.encoding)[member.name]), declare);
  });
  return Object.assign({}, ...entries);
}

function jsonBody(context: Context): Body {
  const { media, requestBody, resolve } = context;
  const members = onlyMembers(context);
  // Separate inputs cannot say "these are required, unless there is no body".
  const allOrNothing = requestBody.required === false && members?.some(({ required }) => required);
  const json =
    members && !allOrNothing
      ? entriesFor(context, members, ({ name, schema }, _, declare) => ({
          [name]: placeholder(declare(schema)),
        }))
      : placeholder(wholeInput(context, convertSchema(media.schema, resolve)));
  const isSpecial = media.mediaType !== JSON_TYPE && isConcrete(media.mediaType);
  return { keys: { json }, contentType: isSpecial ? literal(media.mediaType) : undefined };
}

function formBody(context: Context): Body {
  const members = onlyMembers(context);
  if (!members) {
    const schema = convertSchema(context.media.schema, context.resolve);
    if (schema.type === "string") return textBody(context);
    return {
      keys: {
        form: {
          body: { value: placeholder(wholeInput(context, { type: "object", ...schema })), explode: true },
        },
      },
    };
  }
  const form = entriesFor(context, members, ({ name, schema }, encoding, declare) => {
    const input = declare(schema);
    if (isStyled(encoding)) return { [name]: formEntry(input, schema, encoding) };
    return { [name]: isJsonType(stringOf(encoding.contentType) ?? "") ? asJson(input) : placeholder(input) };
  });
  return { keys: { form } };
}

function multipartBody(context: Context): Body {
  const { media, inputs, resolve } = context;
  const { members } = membersOf(media.schema, resolve);
  if (members.length === 0) throw new Error("Its multipart body names no parts.");
  const multipart = entriesFor(context, members, (member, encoding, declare) =>
    partsFor(member, encoding, declare, inputs, resolve),
  );
  return { keys: { multipart } };
}

function textBody(context: Context): Body {
  const { media, requestBody, resolve } = context;
  const schema = convertSchema(media.schema, resolve);
  const mediaType = isConcrete(media.mediaType) ? media.mediaType : "text/plain";
  const parts = Object.keys(fieldsOf(schema.properties)).join(", ");
  const description = withSentence(
    schema.description ?? prose(requestBody.description),
    `The body, as ${mediaType} text${parts && ` with ${parts}`}.`,
  );
  const name = wholeInput(context, { ...(schema.type === "string" && schema), type: "string", description });
  return { keys: { body: placeholder(name) }, contentType: literal(mediaType) };
}

function binaryBody(context: Context): Body {
  const { requestBody, inputs } = context;
  const base64 = placeholder(wholeInput(context, bytesSchema(prose(requestBody.description))));
  const types = mediaOf(requestBody).map(({ mediaType }) => mediaType);
  const [only = ""] = types;
  if (types.length === 1 && isConcrete(only))
    return { keys: { body: { base64, contentType: literal(only) } } };
  const schema = { type: "string", description: `The body's media type: ${types.join(", ")}.` };
  const contentType = placeholder(inputs.add("content_type", "body", schema, true));
  return { keys: { body: { base64, contentType } } };
}
