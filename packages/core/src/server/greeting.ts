// What a server tells a new client of itself. None of it needs the SDK to be loaded.
import type { Implementation, ServerCapabilities } from "@modelcontextprotocol/server";
import type { Manifest } from "../manifest/manifest.js";
import type { Catalog } from "../operation/catalog.js";
import { withoutUndefined } from "../support/values.js";

export const LISTS = ["tools", "resources", "prompts"] as const;

export type List = (typeof LISTS)[number];

/** How the lists can change: not at all, by what the service's owner registers, or by a new catalog. */
export type ListChanges = "none" | "registered" | "replaced";

export function identityOf(manifest: Manifest): Implementation {
  const { name, version = "0.0.0", title, description, websiteUrl, icons } = manifest;
  return withoutUndefined({ name, version, title, description, websiteUrl, icons });
}

/** A client that is told of `listChanged` keeps a stream open for it, so it is promised only where it can happen. */
export const listCapability = (changes: ListChanges): { listChanged: boolean } => ({
  listChanged: changes !== "none",
});

/** Those of the protocol's core. Extensions add theirs. */
export function capabilitiesOf(catalog: Catalog, changes: ListChanges): ServerCapabilities {
  const capabilities: ServerCapabilities = { logging: {} };
  // Clients learn the capabilities once, and a new catalog may bring the first tool, resource or prompt.
  for (const list of LISTS)
    if (changes === "replaced" || catalog[list].size > 0) capabilities[list] = listCapability(changes);
  if (capabilities.resources) capabilities.resources.subscribe = true;
  if (capabilities.resources || capabilities.prompts) capabilities.completions = {};
  return capabilities;
}

export const hasViews = ({ tools }: Manifest): boolean => tools.some(({ view }) => view !== undefined);
