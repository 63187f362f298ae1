import { isUtf8 } from "node:buffer";
import { unescape as percentDecode } from "node:querystring";
import { Bytes } from "../support/bytes.js";
import { keepIntegers } from "../support/long-integers.js";
import { isFields, mapValues } from "../support/values.js";
import { maskText } from "./mask-json.js";

const MASK = "***";
/** Shorter stretches of base64 would turn up by chance in unrelated text. */
const SHORTEST_BASE64 = 8;
/** A shorter part of a secret may be a common word, such as the password "postgres". */
const SHORTEST_PART = 12;
/** Of a URL that lists several, such as a Redis Cluster's, which `URL` cannot read. */
const LATER_HOSTS = /,[^@/?#]*(?=[/?#]|$)/;
const MOST_ISSUED = 64;

/** Whether ordinary data may hold the same text by chance: a few characters, a word or a small number. */
export const isShortSecret = (secret: string): boolean => /^(.{1,7}|[a-z]{8,11}|\d{8,9})$/.test(secret);

/** Masks secret values, in each form that they take on the way to an upstream and back. */
export class Secrets {
  private readonly declared: readonly string[];
  private issued: string[] = [];
  private forms: string[] = [];

  constructor(declared: readonly string[]) {
    this.declared = declared.flatMap((secret) => [secret, ...partsOf(secret)]);
    this.rebuild();
  }

  /** Adds a credential that was made at run time, such as an access token. The oldest are forgotten. */
  add(secret: string): void {
    if (secret === "" || this.issued.includes(secret)) return;
    this.issued = [...this.issued.slice(1 - MOST_ISSUED), secret];
    this.rebuild();
  }

  get isEmpty(): boolean {
    return this.forms.length === 0;
  }

  foundIn(text: string): boolean {
    return this.forms.some((form) => text.includes(form));
  }

  /** Text that is JSON stays JSON: a number that holds a secret becomes a string. */
  mask(text: string): string {
    return maskText(text, { forms: this.forms, replace: this.replace });
  }

  private readonly replace = (text: string): string => {
    let masked = text;
    for (const form of this.forms) masked = masked.replaceAll(form, MASK);
    return masked;
  };

  /** Masks every key, text, number and byte string in a value. */
  maskData<Data>(data: Data): Data {
    return this.isEmpty ? data : keepIntegers(data, this.maskMember(data) as Data);
  }

  private maskMember(value: unknown): unknown {
    if (typeof value === "string") return this.mask(value);
    if (typeof value === "number") return this.foundIn(String(value)) ? this.mask(String(value)) : value;
    if (Array.isArray(value)) return value.map((item) => this.maskMember(item));
    if (value instanceof Bytes) return new Bytes(this.maskBytes(value.data), value.mimeType);
    if (!isFields(value)) return value;
    const entries = Object.entries(mapValues(value, (member) => this.maskMember(member)));
    return Object.fromEntries(entries.map(([key, member]) => [this.mask(key), member]));
  }

  private maskBytes(data: Buffer): Buffer {
    const found = this.forms.filter((form) => data.includes(form));
    if (found.length === 0) return data;
    if (isUtf8(data)) return Buffer.from(this.mask(data.toString()));
    let text = data.toString("latin1");
    for (const form of found) text = text.replaceAll(Buffer.from(form).toString("latin1"), MASK);
    return Buffer.from(text, "latin1");
  }

  private rebuild(): void {
    const forms = new Set([...this.declared, ...this.issued].flatMap(formsOf));
    this.forms = [...forms].sort((a, b) => b.length - a.length);
  }
}

/** What may turn up without the rest of its secret: a line of it, or what a URL holds besides its host. */
function partsOf(secret: string): string[] {
  const isTelling = (part: string): boolean => part.length >= SHORTEST_PART;
  const url = secret.includes("://")
    ? (URL.parse(secret) ?? URL.parse(secret.replace(LATER_HOSTS, "")))
    : null;
  if (!url) return secret.split(/\s*\n\s*/).filter(isTelling);
  const keys = [...url.searchParams].filter(([name]) => /pass|key|token|secret|sig/i.test(name));
  const parts = [
    url.password,
    ...(url.protocol.startsWith("http") ? [url.username, url.pathname.replace(/\/$/, "")] : []),
    ...keys.map(([, value]) => value),
  ].filter(isTelling);
  if (url.password) parts.push(`${url.username}:${url.password}`);
  return parts.flatMap((part) => [part, percentDecode(part)]);
}

const XML_NAMES: Readonly<Record<string, string>> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot" };

const unicodeEscape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;

function formsOf(secret: string): string[] {
  const inUrl = encodeURIComponent(secret.toWellFormed());
  const inForm = new URLSearchParams({ "": secret }).toString().slice(1);
  const inJson = JSON.stringify(secret).slice(1, -1);
  const percentForms = [inUrl, inUrl.replaceAll("'", "%27"), inUrl.replaceAll("%2F", "/"), inForm];
  return [
    secret,
    inJson,
    inJson.replaceAll("/", "\\/"),
    // As Go and Python write JSON.
    inJson.replace(/[&<>]/g, unicodeEscape),
    inJson.replace(/[^ -~]/g, unicodeEscape),
    secret.replace(/[&<>"]/g, (mark) => `&${XML_NAMES[mark]};`),
    secret.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`),
    ...percentForms,
    ...percentForms.map((form) => form.replace(/%[0-9A-F]{2}/g, (escaped) => escaped.toLowerCase())),
    ...base64Forms(secret),
  ];
}

/** The characters that the secret alone decides, at each of its three alignments inside base64 text. */
function base64Forms(secret: string): string[] {
  const bytes = Buffer.from(secret);
  const aligned = [0, 1, 2].map((lead) =>
    Buffer.concat([Buffer.alloc(lead), bytes])
      .toString("base64")
      .slice(Math.ceil((lead * 4) / 3), Math.floor(((lead + bytes.length) * 4) / 3)),
  );
  return [bytes.toString("base64"), ...aligned].filter((form) => form.length >= SHORTEST_BASE64);
}
