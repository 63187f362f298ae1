// Reads a description and the files that it refers to.
import { readFile, stat } from "node:fs/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import {
  codeOf,
  type Fields,
  formatBytes,
  isFields,
  MEGABYTE,
  messageOf,
  own,
  valueAt,
} from "@mcpgen/core/support";
import { fieldsOf, stringOf } from "../loose.js";
import { pointAt, type Resolve } from "../references.js";
import { familiesOf } from "../schema/families.js";
import { byId, locate, type Part } from "./identities.js";
import { parseDescription } from "./parse.js";

const MOST_BYTES = 256 * MEGABYTE;
const MOST_FILES = 10_000;
const TIMEOUT_MS = 60_000;

export interface Description {
  root: Fields;
  isSwagger: boolean;
  /** Where it was downloaded from, which relative server URLs start at. */
  url: URL | undefined;
  resolve: Resolve;
}

/** `location` is a path, or an http or https URL. */
export async function loadDescription(location: string): Promise<Description> {
  const isUrl = /^https?:\/\//i.test(location);
  if (isUrl && !URL.canParse(location)) throw new Error(`"${location}" is not a valid URL. Check it.`);
  const main = await (isUrl ? download(new URL(location)) : readLocal(pathToFileURL(location), location));
  const root = fieldsOf(main.value);
  const isSwagger = checkVersion(root, location);
  return { root, isSwagger, url: isUrl ? main.url : undefined, resolve: await loadReferences(main) };
}

function checkVersion(root: Fields, location: string): boolean {
  const version = stringOf(root.openapi ?? root.swagger ?? root.swaggerVersion)?.trim();
  if (version === undefined) {
    throw new Error(
      `${location} is not an OpenAPI description: it has no "openapi" or "swagger" key. Give the API's main file.`,
    );
  }
  if (/^(2|3)(\.|$)/.test(version)) return version.startsWith("2");
  throw new Error(`${location} is of version ${version}. Convert it to Swagger 2.0, or OpenAPI 3.0 to 3.2.`);
}

/** A file that cannot be read fails only the operations that need it. */
async function loadReferences(main: Part): Promise<Resolve> {
  const parts = new Map<string, Part | Error>([[main.url.href, main]]);
  const homes = new Map<Fields, Part | Error>();
  const named: [string, unknown][] = [];
  // Iterating a Map also reaches the entries that are added on the way.
  for (const part of parts.values()) {
    if (part instanceof Error) continue;
    const schemas = valueAt(part.value, ["components", "schemas"]) ?? own(part.value, "definitions");
    for (const entry of Object.entries(fieldsOf(schemas))) named.push(entry);
    const objects = objectsIn(part.value);
    const ids = byId(objects);
    const mapped = objects.flatMap(mappedReferences);
    for (const holder of [...objects.filter(({ $ref }) => typeof $ref === "string"), ...mapped]) {
      const [file = ""] = String(holder.$ref).split("#");
      if (file === "" || ids.has(file)) {
        homes.set(holder, file === "" ? part : { ...part, value: ids.get(file) });
        continue;
      }
      if (parts.size > MOST_FILES)
        throw new Error(`The description refers to over ${MOST_FILES} files. Bundle it.`);
      const href = locate(file, part);
      const home = parts.get(href) ?? (await readPart(href, file, main.url).catch((error: Error) => error));
      parts.set(href, home);
      homes.set(holder, home);
    }
  }
  const resolve = (holder: Fields): unknown => {
    const home = homes.get(holder) ?? main;
    if (home instanceof Error) throw home;
    return pointAt(home.value, String(holder.$ref));
  };
  return Object.assign(resolve, { familyOf: familiesOf(named, resolve) });
}

function objectsIn(root: unknown): Fields[] {
  const values = new Set([root]);
  for (const value of values) {
    for (const member of Object.values(value ?? {})) if (typeof member === "object") values.add(member);
  }
  return [...values].filter(isFields);
}

/** A discriminator writes its references as text. This makes each an object with a `$ref`, and returns those. */
function mappedReferences({ discriminator }: Fields): Fields[] {
  if (!isFields(discriminator) || typeof discriminator.propertyName !== "string") return [];
  const refer = (holder: Fields, key: string): Fields[] => {
    const $ref = holder[key];
    if (typeof $ref !== "string" || !/[/#]|\.(json|ya?ml)$/.test($ref)) return [];
    const reference = { $ref };
    holder[key] = reference;
    return [reference];
  };
  const mapping = fieldsOf(discriminator.mapping);
  return [
    ...Object.keys(mapping).flatMap((value) => refer(mapping, value)),
    ...refer(discriminator, "defaultMapping"),
  ];
}

/** A file reaches only other files, and a download only its own origin. */
async function readPart(href: string, written: string, main: URL): Promise<Part> {
  const url = URL.parse(href);
  if (url?.protocol !== main.protocol || url.host !== main.host) {
    throw new Error(`The $ref to ${written} leaves the description's own place. Save both as local files.`);
  }
  return url.protocol === "file:" ? readLocal(url, written, true) : download(url, "error");
}

async function readLocal(url: URL, label: string, mustBeFile = false): Promise<Part> {
  const path = fileURLToPath(url);
  const found = await stat(path).catch((error) => {
    throw codeOf(error) === "ENOENT" ? new Error(`There is no file "${label}". Check the path.`) : error;
  });
  if (found.isDirectory() || (mustBeFile && !found.isFile()))
    throw new Error(`"${label}" is not a file. Name the JSON or YAML file itself.`);
  if (found.size > MOST_BYTES) throw new Error(`"${label}" is over the limit of ${formatBytes(MOST_BYTES)}.`);
  return { url, value: parseDescription(await readFile(path), label) };
}

async function download(url: URL, redirect: "follow" | "error" = "follow"): Promise<Part> {
  // Without the query and the password, which may be secret.
  const label = url.origin + url.pathname;
  const chunks: Uint8Array[] = [];
  let response: Response;
  try {
    if (url.username || url.password) throw new Error("a URL with a password is not supported");
    response = await fetch(url, {
      headers: { accept: "application/json, application/yaml, */*;q=0.5" },
      redirect,
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    if (!response.ok) throw new Error(`it answered ${response.status}`);
    let size = 0;
    for await (const chunk of response.body ?? []) {
      size += chunk.length;
      if (size > MOST_BYTES) throw new Error(`it is over ${formatBytes(MOST_BYTES)}`);
      chunks.push(chunk);
    }
  } catch (error) {
    const cause = own(error, "cause") ?? error;
    const reason = messageOf(cause) || codeOf(cause);
    throw new Error(`Cannot download ${label}: ${reason}. Check the URL, or save the file and import that.`);
  }
  return { url: new URL(response.url), value: parseDescription(Buffer.concat(chunks), label) };
}
