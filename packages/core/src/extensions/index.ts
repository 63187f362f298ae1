import type { Manifest } from "../manifest/manifest.js";
import type { Method } from "../server/extension.js";
import { hasViews } from "../server/greeting.js";
import type { Service } from "../server/service.js";

interface ExtensionModule {
  /**
   * Calls `service.use`, and opens nothing. A reload replaces the catalog, so the extension reads it
   * from each request, and leaves alone what a manifest without its keys would do.
   */
  extend(service: Service): void | Promise<void>;
  /** Methods that it needs a route for. Each is used only if no extension has brought one. */
  FALLBACKS?: Readonly<Record<string, Method>>;
}

/** A part of the protocol that only some manifests use. */
interface OptionalExtension {
  isUsedBy(manifest: Manifest): boolean;
  load(): Promise<ExtensionModule>;
}

const EXTENSIONS: readonly OptionalExtension[] = [
  { isUsedBy: ({ search }) => Boolean(search), load: () => import("./search/index.js") },
  { isUsedBy: ({ skills }) => skills !== undefined, load: () => import("./skills/index.js") },
  { isUsedBy: ({ tools }) => tools.some(({ task }) => task), load: () => import("./tasks/index.js") },
  { isUsedBy: hasViews, load: () => import("./views/index.js") },
];

export const usesExtensions = (manifest: Manifest): boolean =>
  EXTENSIONS.some(({ isUsedBy }) => isUsedBy(manifest));

/** A service that reloads gets them all, since clients learn the capabilities only once. */
export async function useExtensions(service: Service): Promise<void> {
  const reloads = service.listListeners !== undefined;
  const used = EXTENSIONS.filter(({ isUsedBy }) => reloads || isUsedBy(service.catalog.manifest));
  const modules = await Promise.all(used.map(({ load }) => load()));
  for (const { extend } of modules) await extend(service);
  for (const [name, method] of modules.flatMap(({ FALLBACKS = {} }) => Object.entries(FALLBACKS)))
    if (!service.methods.get(name)?.route) service.use({ methods: { [name]: method } });
}
