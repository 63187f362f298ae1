// From a path to a service: the one road that the library and every command take.
import { useExtensions } from "./extensions/index.js";
import type { Reading } from "./manifest/read.js";
import { type OpenOptions, openCatalog } from "./open-catalog.js";
import type { Catalog } from "./operation/catalog.js";
import { Service } from "./server/service.js";

export async function serviceOf(catalog: Catalog, options: OpenOptions): Promise<Service> {
  const service = new Service(catalog, options.extend || options.listsMayChange ? "registered" : "none");
  await useExtensions(service);
  if (options.extend) service.use({ onServer: options.extend });
  return service;
}

/** Takes a path, or a manifest that is already read. Rejects with a ManifestError. */
export async function openService(from: string | Reading, options: OpenOptions = {}): Promise<Service> {
  return serviceOf(await openCatalog(from, options), options);
}
