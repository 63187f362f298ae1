import { randomUUID } from "node:crypto";
import { decodeBase64 } from "../../support/bytes.js";
import { Failure } from "../../support/failure.js";
import { BINARY, essenceOf, isJsonType, isXmlType, mediaTypeOfPath } from "../../support/media-types.js";
import { type Fields, isAbsent, isFields, own } from "../../support/values.js";
import { sentText, writeJson } from "../../support/write-json.js";
import { parseTemplate } from "../../template/parse.js";
import { joinParts, type Part, renderEntry, renderParts, type Scope } from "../../template/render.js";
import { compileStructure, type Render } from "../../template/structure.js";
import { textOf } from "../../template/text.js";
import { headerValue } from "./headers.js";
import type { BinarySpec, HttpSpec, PartSpec } from "./schema.js";
import { compileEntries, itemsOf, pairsOf, percentEncode } from "./styles.js";

export interface Body {
  data: string | Buffer;
  contentType: string;
  filename?: string;
}

/** `declaredType` is the Content-Type header that the manifest sets, if any. */
export type RenderBody = (scope: Scope, declaredType: string | undefined) => Body | undefined;

export const FORM_TYPE = "application/x-www-form-urlencoded";

export function compileBody({ json, form, multipart, body }: HttpSpec): RenderBody {
  if (json !== undefined) {
    const render = compileStructure(json);
    return (scope) => jsonBody(render(scope));
  }
  if (form) {
    const render = compileEntries(form);
    return (scope) => ({ data: render(scope).flatMap(pairsOf).join("&"), contentType: FORM_TYPE });
  }
  if (multipart) return compileMultipart(multipart);
  if (typeof body !== "string") return body ? compileBinary(body) : () => undefined;
  const template = parseTemplate(body);
  return (scope, declaredType = "text/plain; charset=utf-8") => ({
    data: encodeText(renderParts(template, scope), essenceOf(declaredType)),
    contentType: declaredType,
  });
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
    return alreadyJson ? textOf(part.value ?? "null") : JSON.stringify(part.value ?? null);
  });
  return encoded.join("");
}

function compileBinary(spec: BinarySpec): Render<Body | undefined> {
  const render = compileStructure(spec, renderEntry);
  return (scope) => binaryBody(render(scope) as Fields);
}

function binaryBody({ base64, filename, contentType }: Fields): Body | undefined {
  if (isAbsent(base64)) return undefined;
  const name = textOf(filename) || undefined;
  const type = textOf(contentType) || (mediaTypeOfPath(name ?? "") ?? BINARY);
  return {
    data: decodeBase64(textOf(base64)),
    contentType: headerValue("Content-Type", type),
    filename: name,
  };
}

function compileMultipart(specs: NonNullable<HttpSpec["multipart"]>): RenderBody {
  const fields = Object.entries(specs).flatMap(([name, spec]) =>
    [spec].flat().map((item) => compileField(name, item)),
  );
  return (scope) => {
    const boundary = `mcpgen-${randomUUID()}`;
    const chunks = fields
      .flatMap((field) => field(scope))
      .flatMap(({ head, data }) => [`--${boundary}\r\n${head}\r\n\r\n`, data, "\r\n"]);
    const data = Buffer.concat([...chunks, `--${boundary}--\r\n`].map((chunk) => Buffer.from(chunk)));
    return { data, contentType: `multipart/form-data; boundary=${boundary}` };
  };
}

interface FormPart {
  head: string;
  data: string | Buffer;
}

function compileField(name: string, spec: PartSpec): Render<FormPart[]> {
  const disposition = `Content-Disposition: form-data; name=${quoteName(name)}`;
  const filePart = (fields: unknown): FormPart[] => {
    if (!isFields(fields))
      throw new Failure(`Each file of "${name}" must be an object. Send { base64, filename }.`);
    const file = binaryBody(fields);
    if (!file) return [];
    const head = `${disposition}; filename=${quoteName(file.filename ?? name)}\r\nContent-Type: ${file.contentType}`;
    return [{ head, data: file.data }];
  };
  const textPart = (value: unknown, type = isFields(value) ? "application/json" : ""): FormPart => ({
    head: type ? `${disposition}\r\nContent-Type: ${headerValue("Content-Type", type)}` : disposition,
    data: sentText(value),
  });
  const render = compileStructure(spec, renderEntry);
  if (typeof spec === "string") return (scope) => itemsOf(render(scope)).map((value) => textPart(value));
  if ("base64" in spec) return (scope) => filePart(render(scope));
  if ("files" in spec) return (scope) => itemsOf(own(render(scope), "files")).flatMap(filePart);
  return (scope) => {
    const { value, contentType } = render(scope) as Fields;
    return isAbsent(value) ? [] : [textPart(value, textOf(contentType))];
  };
}

/** Quotes as browsers do in a multipart header, and keeps a backslash from escaping the quote. */
export function quoteName(name: string): string {
  return `"${name.replace(/["\\\r\n]/g, encodeURIComponent)}"`;
}
