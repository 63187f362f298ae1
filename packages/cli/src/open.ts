import { ManifestError, type Reading } from "@mcpgen/core/manifest";
import { type OpenOptions, openService, type Service } from "@mcpgen/core/serving";
import { readCached } from "./cache/manifest.js";
import type { RunOptions } from "./commands/options.js";
import { stderrLog } from "./print/log.js";
import { divertStdout } from "./print/output.js";

async function openQuickly(manifest: string | Reading, options: OpenOptions): Promise<Service> {
  if (typeof manifest !== "string") return openService(manifest, options);
  const reading = await readCached(manifest);
  return openService(reading, options).catch((error: unknown) => {
    // The cache keeps no positions, so the file is read again to say where an unset variable is declared.
    if (error instanceof ManifestError && reading.manifest && reading.files.size === 0)
      return openService(manifest, options);
    throw error;
  });
}

/** Opens a manifest for a command. From here on, whatever a handler prints goes to stderr, masked. */
export async function open(manifest: string | Reading, options: RunOptions & OpenOptions): Promise<Service> {
  const service = await openQuickly(manifest, { log: stderrLog(options.logLevel), ...options });
  divertStdout((text) => service.catalog.runtime.secrets.mask(text));
  return service;
}
