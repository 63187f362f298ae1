import { randomBytes } from "node:crypto";
import { CompactEncrypt, compactDecrypt } from "jose";
import { expect, test } from "vitest";
import { decrypt, encrypt, versionOf } from "../src/store/records/jwe.js";

const [KEY, PLAIN] = [randomBytes(32), "Grüße 🙂"];
const HEADER = { alg: "dir", enc: "A256GCM", v: 3 };

test("jose opens a sealed record, and ours opens one of jose's", async () => {
  const { plaintext, protectedHeader } = await compactDecrypt(encrypt(PLAIN, KEY, 3), KEY);
  expect([Buffer.from(plaintext).toString(), protectedHeader]).toEqual([PLAIN, HEADER]);
  const theirs = await new CompactEncrypt(Buffer.from(PLAIN)).setProtectedHeader(HEADER).encrypt(KEY);
  expect([decrypt(theirs, KEY), versionOf(theirs)]).toEqual([PLAIN, 3]);
});

test("another key, a changed part or a shortened tag opens nothing", () => {
  const text = encrypt(PLAIN, KEY, 1);
  const parts = text.split(".");
  const changed = parts.map((part, at) =>
    parts.with(at, (part[0] === "A" ? "B" : "A") + part.slice(1)).join("."),
  );
  for (const damaged of [...changed, text.slice(0, -6), `${text}.`, ""])
    expect(decrypt(damaged, KEY)).toBeUndefined();
  expect(decrypt(text, randomBytes(32))).toBeUndefined();
});
