import { randomUUID } from "node:crypto";
import { Failure } from "../../support/failure.js";
import { type Fields, isAbsent, isFields, own } from "../../support/values.js";
import { sentText } from "../../support/write-json.js";
import { type Body, binaryBody } from "./binary.js";
import { headerValue } from "./headers.js";
import { deepMembers, itemsOf } from "./styles.js";

/** The key that tells how a part is written, or `plain` for a bare value. */
export type PartKind = "plain" | "base64" | "files" | "style" | "value";

export interface FormPart {
  head: string;
  data: string | Buffer;
}

export function partKindOf(spec: unknown): PartKind {
  const keys = ["base64", "files", "style", "value"] as const;
  return (isFields(spec) && keys.find((key) => key in spec)) || "plain";
}

const dispositionOf = (name: string): string => `Content-Disposition: form-data; name=${quoteName(name)}`;

function filePart(name: string, fields: unknown): FormPart[] {
  if (!isFields(fields))
    throw new Failure(`Each file of "${name}" must be an object. Send { base64, filename }.`);
  const file = binaryBody(fields);
  if (!file) return [];
  const head = `${dispositionOf(name)}; filename=${quoteName(file.filename ?? name)}\r\nContent-Type: ${file.contentType}`;
  return [{ head, data: file.data }];
}

function textPart(name: string, value: unknown, type = isFields(value) ? "application/json" : ""): FormPart {
  const typeLine = type && `\r\nContent-Type: ${headerValue("Content-Type", type)}`;
  return { head: dispositionOf(name) + typeLine, data: sentText(value) };
}

export function formParts(name: string, kind: PartKind, given: unknown): FormPart[] {
  if (kind === "plain") return itemsOf(given).map((value) => textPart(name, value));
  if (kind === "base64") return filePart(name, given);
  if (kind === "files") return itemsOf(own(given, "files")).flatMap((file) => filePart(name, file));
  const { value, contentType } = given as Fields;
  if (kind === "style") return deepMembers(name, value).map(([key, member]) => textPart(key, member, ""));
  return isAbsent(value) ? [] : [textPart(name, value, sentText(contentType))];
}

export function multipartBody(parts: readonly FormPart[]): Body {
  const boundary = `mcpgen-${randomUUID()}`;
  const chunks = parts.flatMap(({ head, data }) => [`--${boundary}\r\n${head}\r\n\r\n`, data, "\r\n"]);
  const data = Buffer.concat([...chunks, `--${boundary}--\r\n`].map((chunk) => Buffer.from(chunk)));
  return { data, contentType: `multipart/form-data; boundary=${boundary}` };
}

/** Quotes as browsers do in a multipart header, and keeps a backslash from escaping the quote. */
export function quoteName(name: string): string {
  return `"${name.replace(/["\\\r\n]/g, encodeURIComponent)}"`;
}
