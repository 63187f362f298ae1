import { canonicalJson, type Fields, isJsonType } from "@mcpgen/core/support";
import type { Resolve } from "../references.js";
import { convertSchema } from "../schema/convert.js";
import { literal } from "../text.js";
import { isConcrete, JSON_TYPE, mediaOf } from "./media.js";
import type { Operation } from "./operation.js";

/** The Accept header, where the API could answer in something other than plain JSON. */
export function acceptFor({ responses }: Operation): string | undefined {
  const offered = Object.values(responses).flatMap(mediaOf);
  const json = offered.find(({ essence, mediaType }) => isJsonType(essence) && isConcrete(mediaType));
  return json && offered.some(({ essence }) => essence !== JSON_TYPE) ? literal(json.mediaType) : undefined;
}

/** The keys that declare a tool's result, when every success is JSON of a known shape. */
export function outputFor({ responses }: Operation, resolve: Resolve): Fields {
  const written = Object.values(responses).map((response) => {
    const [media] = mediaOf(response);
    return media && isJsonType(media.essence) ? media.schema : undefined;
  });
  if (written.length === 0 || written.includes(undefined)) return {};
  const converted = written.map((schema) => convertSchema(schema, resolve, "response"));
  const schemas = [...new Map(converted.map((schema) => [canonicalJson(schema), schema])).values()];
  const [schema = {}] = schemas.length === 1 ? schemas : [{ anyOf: schemas }];
  if (schema.type === "object") return { outputSchema: schema };
  // Older clients drop every tool of a server when one result is not an object.
  return { output: { result: schema }, returns: { result: "{{@result}}" } };
}
