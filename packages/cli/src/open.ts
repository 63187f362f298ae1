import type { Reading } from "@mcpgen/core/manifest/read";
import { type OpenOptions, openService } from "@mcpgen/core/open";
import type { Service } from "@mcpgen/core/server/service";
import type { RunOptions } from "./commands/options.js";
import { stderrLog } from "./print/log.js";
import { divertStdout } from "./print/output.js";

/** Opens a manifest for a command. From here on, whatever a handler prints goes to stderr, masked. */
export async function open(manifest: string | Reading, options: RunOptions & OpenOptions): Promise<Service> {
  const service = await openService(manifest, { log: stderrLog(options.logLevel), ...options });
  divertStdout((text) => service.catalog.runtime.secrets.mask(text));
  return service;
}
