// Keeps a checked manifest, so that the next start loads no YAML parser and checks nothing twice.
// An entry is encrypted with a key made from the manifest's own text. So it opens only while that
// text is unchanged and the entry undamaged, and it tells nothing to whoever lacks the manifest.

import { createCipheriv, createDecipheriv, createHash, randomBytes } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { includedBy, type Manifest, manifestPath, type Reading, readTextFile } from "@mcpgen/core/manifest";
import { isLongIntegerAt, own } from "@mcpgen/core/support";
import { readEntry, writeEntry } from "./store.js";

const CIPHER = "aes-256-gcm";
const IV_BYTES = 12;
const TAG_BYTES = 16;

interface Checked {
  manifest: Manifest;
  /** The other files that the checks found, with a digest of each that they read. */
  needed: { path: string; digest?: string }[];
}

const entryName = (file: string): string =>
  `manifest-${createHash("sha256").update(file).digest("hex").slice(0, 32)}`;

const digestOf = (content: Buffer): string => createHash("sha256").update(content).digest("base64");

const isUnchanged = ({ path, digest }: Checked["needed"][number]): boolean =>
  digest === undefined ? existsSync(path) : digestOf(readFileSync(path)) === digest;

function keyOf(texts: Iterable<[path: string, text: string]>): Buffer {
  const hash = createHash("sha256").update(String(own(import.meta, "build")));
  for (const [path, text] of texts) hash.update(`\0${path}\0`).update(text);
  return hash.digest();
}

function textOnDisk(path: string): [path: string, text: string] {
  const text = readTextFile(path);
  return [path, typeof text === "string" ? text.replace(/\r\n?/g, "\n") : ""];
}

/** The first line of an entry is the manifest's `include`, which says what else the key is made from. */
function recall(file: string): Manifest | undefined {
  const entry = readEntry(entryName(file));
  if (!entry) return undefined;
  try {
    const start = entry.indexOf("\n") + 1;
    const included = (JSON.parse(entry.toString("utf8", 0, start)) as string[]).map((written) =>
      includedBy(written, dirname(file)),
    );
    const key = keyOf([...new Set([file, ...included.flat().map((path) => resolve(path))])].map(textOnDisk));
    const decipher = createDecipheriv(CIPHER, key, entry.subarray(start, start + IV_BYTES)).setAuthTag(
      entry.subarray(-TAG_BYTES),
    );
    const json = decipher.update(entry.subarray(start + IV_BYTES, -TAG_BYTES));
    decipher.final();
    const { manifest, needed } = JSON.parse(json.toString()) as Checked;
    return needed.every(isUnchanged) ? manifest : undefined;
  } catch {
    return undefined;
  }
}

function remember({ files, include = [] }: Reading, checked: Checked): void {
  writeEntry(entryName(checked.manifest.file), () => {
    const iv = randomBytes(IV_BYTES);
    const cipher = createCipheriv(CIPHER, keyOf([...files].map(([path, { text }]) => [path, text])), iv);
    const sealed = [cipher.update(JSON.stringify(checked, refuseLossy)), cipher.final(), cipher.getAuthTag()];
    return Buffer.concat([Buffer.from(`${JSON.stringify(include)}\n`), iv, ...sealed]);
  });
}

/** `.inf` and `.nan` would come back as null, and a long integer as text, so a manifest that has one is not kept. */
function refuseLossy(this: unknown, key: string, value: unknown): unknown {
  if ((typeof value === "number" && !Number.isFinite(value)) || isLongIntegerAt(this, key))
    throw new RangeError("Not JSON");
  return value;
}

/** Like readManifest. A reading from the cache has no `files`, so it cannot give positions. */
export async function readCached(path: string): Promise<Reading> {
  const manifest = recall(resolve(manifestPath(path)));
  if (manifest) return { manifest, files: new Map(), diagnostics: [] };
  const { readManifest } = await import("@mcpgen/core/manifest");
  const reading = readManifest(path);
  const needed = (reading.needed ?? []).map(({ path, content }) => ({
    path,
    digest: content && digestOf(content),
  }));
  if (reading.manifest && reading.diagnostics.length === 0)
    remember(reading, { manifest: reading.manifest, needed });
  return reading;
}
