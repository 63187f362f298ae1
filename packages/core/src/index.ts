// The public library. Everything here, once released, keeps working.
import { fileURLToPath } from "node:url";
import type { App, CheckOptions, LoadOptions } from "./api/app.js";
import type { Diagnostic } from "./api/diagnostics.js";
import { readManifest } from "./manifest/read.js";
import { openService } from "./open.js";
import { isV2, registerOnV1 } from "./sdk-v1/register.js";
import { startAudit } from "./server/audit.js";
import { fetchHandler } from "./transport/fetch.js";

export type { App, CheckOptions, LoadOptions } from "./api/app.js";
export { type Diagnostic, ManifestError } from "./api/diagnostics.js";
export type { Caller, Handler, HandlerContext } from "./api/handler.js";

const pathOf = (path: string | URL): string => (typeof path === "string" ? path : fileURLToPath(path));

/** Loads a manifest file, or a folder's `manifest.yaml`. Rejects with a ManifestError that lists every problem. */
export async function load(path: string | URL, { env, handlers, log }: LoadOptions = {}): Promise<App> {
  const service = await openService(pathOf(path), { env, handlers, log, listsMayChange: true });
  startAudit(service);
  const http = fetchHandler(service);
  return {
    createServer: () => service.createServer(),
    register(server) {
      if (server.isConnected())
        throw new Error("Call register() before the server connects: clients learn its capabilities then.");
      if (isV2(server)) service.register(server);
      else registerOnV1(service, server);
    },
    fetch: http.fetch,
    close: () => http.close().then(() => service.close()),
  };
}

/** Everything that would stop the manifest from serving, unset variables aside. It runs no handler code. */
export async function check(path: string | URL, { handlers = {} }: CheckOptions = {}): Promise<Diagnostic[]> {
  return readManifest(pathOf(path), Object.keys(handlers)).diagnostics;
}
