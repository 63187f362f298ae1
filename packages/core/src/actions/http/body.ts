import { essenceOf, isJsonType, isXmlType } from "../../support/media-types.js";
import type { Fields } from "../../support/values.js";
import { sentText, writeJson } from "../../support/write-json.js";
import { parseTemplate } from "../../template/parse.js";
import { joinParts, type Part, renderEntry, renderParts, type Scope } from "../../template/render.js";
import { compileExact, compileStructure, type Render } from "../../template/structure.js";
import { textOf } from "../../template/text.js";
import { type Body, binaryBody } from "./binary.js";
import { formParts, multipartBody, partKindOf } from "./multipart.js";
import type { BinarySpec, HttpSpec } from "./schema.js";
import { compileEntries, type Entry, pairsOf, percentEncode } from "./styles.js";

/** `declaredType` is the Content-Type header that the manifest sets, if any. */
export type RenderBody = (scope: Scope, declaredType: string | undefined) => Body | undefined;

export const FORM_TYPE = "application/x-www-form-urlencoded";

export function compileBody({ json, form, multipart, body }: HttpSpec): RenderBody {
  if (json !== undefined) {
    const render = compileExact(json);
    return (scope) => jsonBody(render(scope));
  }
  if (form) {
    const render = compileEntries(form);
    return (scope) => formBody(render(scope));
  }
  if (multipart) return compileMultipart(multipart);
  if (typeof body !== "string") return body ? compileBinary(body) : () => undefined;
  const template = parseTemplate(body);
  return (scope, declaredType = "text/plain; charset=utf-8") => ({
    data: encodeText(renderParts(template, scope), essenceOf(declaredType)),
    contentType: declaredType,
  });
}

export function formBody(entries: readonly Entry[]): Body {
  return { data: entries.flatMap(pairsOf).join("&"), contentType: FORM_TYPE };
}

export function jsonBody(value: unknown): Body | undefined {
  return value === undefined ? undefined : { data: writeJson(value), contentType: "application/json" };
}

/** A value inside hand-written JSON, XML or form text is escaped for it. A lone value is the whole body. */
function encodeText(parts: readonly Part[], mediaType: string): string {
  if (parts.length === 1) return joinParts(parts, ({ value }) => sentText(value));
  if (mediaType === FORM_TYPE) return joinParts(parts, ({ value }) => percentEncode(value));
  if (isXmlType(mediaType)) {
    return joinParts(parts, ({ value }) =>
      sentText(value).replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`),
    );
  }
  if (!isJsonType(mediaType) && !mediaType.endsWith("ndjson"))
    return joinParts(parts, ({ value }) => sentText(value));
  let inString = false;
  const encoded = parts.map((part) => {
    if (typeof part === "string") {
      for (const [mark] of part.matchAll(/\\.|"/g)) if (mark === '"') inString = !inString;
      return part;
    }
    if (inString) return JSON.stringify(sentText(part.value)).slice(1, -1);
    const { expression } = part.placeholder;
    const alreadyJson = expression.kind === "call" && expression.helper === "json";
    return alreadyJson ? textOf(part.value ?? "null") : writeJson(part.exact ?? null);
  });
  return encoded.join("");
}

function compileBinary(spec: BinarySpec): Render<Body | undefined> {
  const render = compileStructure(spec, renderEntry);
  return (scope) => binaryBody(render(scope) as Fields);
}

function compileMultipart(specs: NonNullable<HttpSpec["multipart"]>): RenderBody {
  const fields = Object.entries(specs).flatMap(([name, spec]) =>
    [spec]
      .flat()
      .map((item) => ({ name, kind: partKindOf(item), render: compileStructure(item, renderEntry) })),
  );
  return (scope) =>
    multipartBody(fields.flatMap(({ name, kind, render }) => formParts(name, kind, render(scope))));
}
