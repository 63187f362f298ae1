import { type Fields, isJsonType } from "@mcpgen/core/support";
import { fieldsOf, stringOf } from "../loose.js";
import { convertSchema } from "../schema/convert.js";
import { type Member, membersOf } from "../schema/members.js";
import { placeholder } from "../text.js";
import { type Content, entriesFor, onlyMembers, wholeInput } from "./content.js";
import { asJson, formEntry, isStyled } from "./styles.js";

const OTHERS = { type: "object", description: "Further fields, by name." };

/** Declares the inputs of URL-encoded content, and returns the entries of `form` or `query`. */
export function formEntries(content: Content): Fields {
  const { media, resolve, inputs, place } = content;
  const spread = (input: string): Fields => ({ [input]: { value: placeholder(input), explode: true } });
  const only = onlyMembers(content);
  if (only) return memberEntries(content, only);
  const { members, isOpen } = membersOf(media.schema, resolve);
  // One input for the whole would lose what `encoding` says of its members.
  if (members.some(({ name }) => isStyled(fieldsOf(fieldsOf(media.encoding)[name])))) {
    const entries = memberEntries(content, members);
    return { ...entries, ...(isOpen && spread(inputs.add("other_fields", place, OTHERS, false))) };
  }
  const schema = convertSchema(media.schema, resolve);
  const { description } = schema;
  return spread(
    wholeInput(content, { type: "object", ...(schema.type === "string" ? { description } : schema) }),
  );
}

function memberEntries(content: Content, members: readonly Member[]): Fields {
  return entriesFor(content, members, ({ name, schema }, encoding, declare) => {
    const input = declare(schema);
    if (isStyled(encoding)) return { [name]: formEntry(input, schema, encoding) };
    return { [name]: isJsonType(stringOf(encoding.contentType) ?? "") ? asJson(input) : placeholder(input) };
  });
}
