// OpenAPI 3.2's parameter that is the whole query.
import { FORM_TYPE } from "@mcpgen/core/actions";
import { type Fields, isJsonType, isTextType } from "@mcpgen/core/support";
import type { Inputs } from "../inputs.js";
import { stringOf } from "../loose.js";
import type { Resolve } from "../references.js";
import { convertSchema } from "../schema/convert.js";
import { placeholder, prose } from "../text.js";
import { formEntries } from "./form.js";
import { mediaOf } from "./media.js";
import { asJson } from "./styles.js";

/** Declares its inputs. A form gives entries of `query`, and other content one value, which is percent-encoded. */
export function querystringFor(parameter: Fields, inputs: Inputs, resolve: Resolve): Fields | string {
  const [media = { mediaType: FORM_TYPE, essence: FORM_TYPE, schema: parameter.schema }] = mediaOf(parameter);
  const name = stringOf(parameter.name) ?? "query";
  const holder = { ...parameter, required: parameter.required === true };
  const isJson = isJsonType(media.essence);
  if (media.essence === FORM_TYPE)
    return formEntries({ holder, media, inputs, resolve, place: "query", name });
  if (!isJson && !isTextType(media.essence) && convertSchema(media.schema, resolve).type !== "string")
    throw new Error(`Its query string is ${media.essence}, which the http action cannot write.`);
  const schema = convertSchema(media.schema, resolve);
  const description = prose(parameter.description) ?? schema.description ?? `The query, as ${media.essence}.`;
  const written = isJson || schema.type === "string" ? schema : { type: "string" };
  const input = inputs.add(name, "query", { ...written, description }, holder.required);
  return isJson ? asJson(input) : placeholder(input);
}
