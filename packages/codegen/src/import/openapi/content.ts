// The inputs that fill a body, or a query that is written like one.
import { type Fields, withoutUndefined } from "@mcpgen/core/support";
import type { Inputs } from "../inputs.js";
import { fieldsOf, withTypedWords } from "../loose.js";
import type { Resolve } from "../references.js";
import { type Member, membersOf } from "../schema/members.js";
import { prose } from "../text.js";
import type { Media } from "./media.js";

export interface Content {
  /** The request body or the parameter. */
  holder: Fields;
  media: Media;
  inputs: Inputs;
  resolve: Resolve;
  place: "body" | "query";
  /** Of an input for all of it. */
  name: string;
}

/** The members of content that is an object and can hold nothing else. */
export function onlyMembers({ media, resolve }: Content): Member[] | undefined {
  const { members, isOpen, hasVariants } = membersOf(media.schema, resolve);
  return members.length > 0 && !isOpen && !hasVariants ? members : undefined;
}

export function wholeInput({ holder, inputs, place, name }: Content, schema: Fields): string {
  const { type, description = prose(holder.description) ?? `The request's ${place}.`, ...rest } = schema;
  return inputs.add(
    name,
    "request",
    withoutUndefined({ type, description, ...rest }),
    holder.required === true,
  );
}

/** An input for each member, and the entries that send them. */
export function entriesFor(
  { holder, media, inputs, place }: Content,
  members: readonly Member[],
  write: (member: Member, encoding: Fields, declare: (schema: Fields) => string) => Fields,
): Fields {
  const entries = members.map((member) => {
    const required = member.required && holder.required !== false;
    const declare = (schema: Fields): string => inputs.add(member.name, place, schema, required);
    return write(member, withTypedWords(fieldsOf(fieldsOf(media.encoding)[member.name])), declare);
  });
  return Object.assign({}, ...entries);
}
