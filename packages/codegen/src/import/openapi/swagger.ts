// Swagger 2.0 in the words of OpenAPI 3, so that the rest reads one format.
import { FORM_TYPE } from "@mcpgen/core/actions";
import { essenceOf, type Fields, mapValues } from "@mcpgen/core/support";
import { fieldsOf, stringOf, stringsOf, unlessEmpty } from "../loose.js";
import type { Description } from "./load.js";
import { MULTIPART_TYPE } from "./media.js";
import type { Operation } from "./operation.js";

const STYLES: Readonly<Record<string, Fields>> = {
  multi: {},
  ssv: { style: "spaceDelimited" },
  pipes: { style: "pipeDelimited" },
  // OpenAPI 3 has no name for this one.
  tsv: { style: "tabDelimited" },
};

export function upgradeOperation(operation: Operation, { root, url }: Description): Operation {
  const mediaTypes = (key: string): string[] => stringsOf(operation[key] ?? root[key]);
  const content = (key: string, schema: unknown): Fields =>
    Object.fromEntries(
      (unlessEmpty(mediaTypes(key)) ?? ["application/json"]).map((type) => [type, { schema }]),
    );
  const body = operation.parameters.find((parameter) => parameter.in === "body");
  const fields = operation.parameters.filter((parameter) => parameter.in === "formData");
  return {
    ...operation,
    servers: [{ url: serverUrl(root, stringsOf(operation.schemes ?? root.schemes), url) }],
    parameters: operation.parameters
      .filter((parameter) => parameter.in !== "body" && parameter.in !== "formData")
      .map((parameter) => ({ ...parameter, schema: schemaOf(parameter), ...styleOf(parameter) })),
    requestBody: body
      ? { ...body, content: content("consumes", body.schema) }
      : formBody(fields, mediaTypes("consumes")),
    responses: mapValues(operation.responses, ({ schema }) => ({ content: content("produces", schema) })),
  };
}

function serverUrl(root: Fields, schemes: readonly string[], from: URL | undefined): string {
  const path = `/${(stringOf(root.basePath) ?? "").replace(/^\//, "")}`;
  const host = stringOf(root.host) ?? from?.host;
  if (host === undefined) return path;
  const isPlain = schemes.length > 0 ? !schemes.includes("https") : from?.protocol === "http:";
  return `${host.includes("://") ? "" : isPlain ? "http://" : "https://"}${host}${path}`;
}

function schemaOf({ required: _, content: __, schema, ...keywords }: Fields): unknown {
  return schema ?? (keywords.type === "file" ? { ...keywords, type: "string", format: "binary" } : keywords);
}

function styleOf({ type, collectionFormat }: Fields): Fields {
  return type === "array" ? (STYLES[String(collectionFormat)] ?? { explode: false }) : {};
}

function formBody(fields: readonly Fields[], consumes: readonly string[]): Fields {
  if (fields.length === 0) return {};
  const offered = consumes.map(essenceOf);
  const isMultipart =
    fields.some(({ type }) => type === "file") ||
    (offered.includes(MULTIPART_TYPE) && !offered.includes(FORM_TYPE));
  const byName = (read: (field: Fields) => unknown): Fields =>
    Object.fromEntries(fields.map((field) => [field.name, read(field)]));
  const required = fields.filter((field) => field.required === true).map(({ name }) => name);
  const schema = { type: "object", properties: byName(schemaOf), required };
  return { content: { [isMultipart ? MULTIPART_TYPE : FORM_TYPE]: { schema, encoding: byName(styleOf) } } };
}

export function upgradeSchemes(definitions: unknown): Fields {
  return mapValues(fieldsOf(definitions), (definition) => {
    const scheme = fieldsOf(definition);
    if (scheme.type === "basic") return { ...scheme, type: "http", scheme: "basic" };
    return scheme.flow === "application" ? { ...scheme, flows: { clientCredentials: scheme } } : scheme;
  });
}
