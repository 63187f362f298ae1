import { ManifestError, type Reading } from "@mcpgen/core/manifest";
import { type Catalog, type OpenOptions, openCatalog, type Service } from "@mcpgen/core/serving";
import { readCached } from "./cache/manifest.js";
import type { RunOptions } from "./commands/options.js";
import { stderrLog } from "./print/log.js";
import { divertStdout } from "./print/output.js";

async function openQuickly(manifest: string | Reading, options: OpenOptions): Promise<Catalog> {
  if (typeof manifest !== "string") return openCatalog(manifest, options);
  const reading = await readCached(manifest);
  return openCatalog(reading, options).catch((error: unknown) => {
    // The cache keeps no positions, so the file is read again to say where an unset variable is declared.
    if (error instanceof ManifestError && reading.manifest && reading.files.size === 0)
      return openCatalog(manifest, options);
    throw error;
  });
}

/** From here on, whatever a handler prints goes to stderr, masked. */
export async function catalogOf(
  manifest: string | Reading,
  options: RunOptions & OpenOptions,
): Promise<Catalog> {
  const catalog = await openQuickly(manifest, { log: stderrLog(options.logLevel), ...options });
  divertStdout((text) => catalog.runtime.secrets.mask(text));
  return catalog;
}

/** Loads the SDK, which a catalog does without. */
export async function serviceFor(catalog: Catalog, options: OpenOptions): Promise<Service> {
  const { serviceOf } = await import("@mcpgen/core/serving");
  return serviceOf(catalog, options);
}

/** Opens a manifest for a command. */
export async function open(manifest: string | Reading, options: RunOptions & OpenOptions): Promise<Service> {
  return serviceFor(await catalogOf(manifest, options), options);
}
