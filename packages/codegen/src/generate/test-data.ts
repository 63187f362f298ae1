// The files that only tests reach, through their own `env`.
import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { stringsIn } from "@mcpgen/core/languages";
import { isFolder, type Manifest, type PlacedTest } from "@mcpgen/core/manifest";
import { canonicalJson, formatBytes, isInside, isPrivatePath } from "@mcpgen/core/support";
import { isFile, portable } from "../project/paths.js";
import { type Reference, referencesOf } from "../project/references.js";
import type { FindSecret } from "../project/secrets.js";
import { filesOf, MOST_DATA_BYTES, type Shipment } from "../project/shipment.js";
import { nameOf } from "./tests.js";

/** What exists of that which the manifest names with these values, and does not name without them. */
function reachedWith(manifest: Manifest, values: PlacedTest["env"]): Reference[] {
  if (!values) return [];
  const usual = new Set(referencesOf(manifest, () => {}).map(({ path }) => path));
  const env = manifest.env.map((variable) => ({
    ...variable,
    default: values[variable.name] ?? variable.default,
  }));
  return referencesOf({ ...manifest, env }, () => {}).filter(
    ({ path }) => !usual.has(path) && existsSync(path),
  );
}

/** Adds them to the shipment's data, and warns of each that stays behind. */
export function addTestData(shipment: Shipment, tests: readonly PlacedTest[], findSecret: FindSecret): void {
  const { manifest, top, data, emptyFolders, warnings } = shipment;
  const home = dirname(manifest.file);
  let room = MOST_DATA_BYTES - [...data.values()].reduce((sum, { content }) => sum + content.length, 0);

  /** Returns the reason when it does not. */
  function add(path: string): string | undefined {
    const name = portable(top, path);
    if (data.has(name)) return undefined;
    const real = realpathSync(path);
    if (!isInside(realpathSync(home), real)) return "it lies outside the manifest's folder";
    if (isPrivatePath(name) || isPrivatePath(portable(realpathSync(top), real)))
      return "such files hold secrets";
    const { size, mode } = statSync(path);
    if (size > room) return `the data would be over ${formatBytes(MOST_DATA_BYTES)}`;
    const content = readFileSync(path);
    const secret = findSecret(content);
    if (secret) return `it holds ${secret}`;
    room -= size;
    data.set(name, { content, executable: (mode & 0o100) !== 0, writable: false });
    return undefined;
  }

  const reached = new Map<string, Reference[]>();
  for (const test of tests) {
    const key = canonicalJson(test.env ?? {});
    const isFirst = !reached.has(key);
    const references = reached.get(key) ?? reachedWith(manifest, test.env);
    reached.set(key, references);
    for (const reference of references) {
      const { path: place } = reference;
      // All that lies beside a manifest, or above it, is too much to copy for a test.
      const isWide = isFolder(place) && (place === home || !isInside(home, place));
      const named = [...stringsIn(test.input ?? {})].map(([, text]) => resolve(place, text));
      const paths = isWide
        ? named.filter((path) => isInside(place, path) && isFile(path))
        : filesOf(reference);
      if (isWide && isFirst)
        warnings.add(
          `The test "${nameOf(test)}" reads the folder "${portable(home, place) || "."}", of which only files that a test's input names are copied. Add others with --include.`,
        );
      if (!isWide && paths.length === 0 && isFolder(place)) emptyFolders.push(portable(top, place));
      for (const path of paths) {
        const reason = add(path);
        if (reason)
          warnings.add(`${portable(home, path)} is left out, because ${reason}. A test that reads it fails.`);
      }
    }
  }
}
