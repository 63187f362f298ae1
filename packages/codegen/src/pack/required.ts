// The modules that the runtime loads by name, which esbuild cannot see there.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Package } from "@mcpgen/core/actions";
import type { Manifest } from "@mcpgen/core/manifest";
import { BUNDLED_MODULES } from "@mcpgen/core/support";
import { packagesUsedBy } from "../project/packages.js";
import { packageFolder } from "./driver.js";

const requiredBy = (manifest: Manifest): Package[] =>
  [...packagesUsedBy(manifest).values()].filter(({ requires }) => requires);

/** A statement that puts those of this manifest's kinds into the bundle. Empty when there are none. */
export function loadersSource(manifest: Manifest): string {
  const ids = requiredBy(manifest).flatMap(({ requires = [] }) => requires.map((id) => JSON.stringify(id)));
  const loaders = ids.map((id) => `${id}: () => require(${id})`).join(", ");
  return loaders && `globalThis[Symbol.for("${BUNDLED_MODULES}")] = { ${loaders} };`;
}

/** Their licences, which mcpgen's own notices lack. */
export function requiredNotices(manifest: Manifest, root: string): string[] {
  return requiredBy(manifest).flatMap(({ name }) => {
    const folder = packageFolder(name, root);
    const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
    return files.map((file) => `${name}\n\n${readFileSync(join(folder, file), "utf8")}`);
  });
}
