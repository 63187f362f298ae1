// A compact JWE (RFC 7516) with "dir" and "A256GCM". On Node 20, jose's base64 holds the process for a tenth of a
// second for each megabyte, and a task's result may have eight.
import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";

const CIPHER = "aes-256-gcm";
const bytesOf = (part: string): Buffer => Buffer.from(part, "base64url");

export function encrypt(plain: string, key: Uint8Array, version: number): string {
  const header = Buffer.from(JSON.stringify({ alg: "dir", enc: "A256GCM", v: version })).toString(
    "base64url",
  );
  const iv = randomBytes(12);
  const cipher = createCipheriv(CIPHER, key, iv).setAAD(Buffer.from(header));
  const body = Buffer.concat([cipher.update(plain, "utf8"), cipher.final()]);
  return [header, "", ...[iv, body, cipher.getAuthTag()].map((part) => part.toString("base64url"))].join(".");
}

/** Undefined for a text that is damaged, or under another key. */
export function decrypt(text: string, key: Uint8Array): string | undefined {
  const [header = "", wrappedKey, iv = "", body = "", tag = "", ...more] = text.split(".");
  if (wrappedKey !== "" || more.length > 0) return undefined;
  try {
    const cipher = createDecipheriv(CIPHER, key, bytesOf(iv), { authTagLength: 16 });
    cipher.setAAD(Buffer.from(header)).setAuthTag(bytesOf(tag));
    return Buffer.concat([cipher.update(bytesOf(body)), cipher.final()]).toString();
  } catch {
    return undefined;
  }
}

export function versionOf(text: string): number {
  try {
    return Number(JSON.parse(bytesOf(text.slice(0, text.indexOf("."))).toString()).v);
  } catch {
    return Number.NaN;
  }
}
