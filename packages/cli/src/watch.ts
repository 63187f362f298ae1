import { compileStructure } from "@mcpgen/core/languages";
import {
  type Catalog,
  envScope,
  type OpenOptions,
  Reloader,
  type ReloadOptions,
  type Service,
} from "@mcpgen/core/serving";
import { plural } from "@mcpgen/core/support";
import { prettyDiagnostics } from "./print/diagnostics.js";
import { divertStdout, printNote, stderrStyle } from "./print/output.js";

/** Follows a manifest, and reports each reload on stderr. What a handler prints goes there too, masked. */
export async function watch(manifest: string, options: ReloadOptions): Promise<Reloader> {
  const reloader = await Reloader.start(manifest, options);
  const { service } = reloader;
  const mask = (text: string): string => service.catalog.runtime.secrets.mask(text);
  const report = (): void => {
    const { errors } = reloader.latest;
    printNote(mask(prettyDiagnostics(errors, stderrStyle)));
    service.catalog.runtime.log(
      "warn",
      `Not loaded because of ${plural(errors.length, "error")}. Fix and save.`,
    );
  };
  divertStdout(mask);
  if (reloader.latest.errors.length > 0) report();
  reloader.listeners.add(({ errors }) => {
    if (errors.length > 0) return report();
    const {
      manifest: { name },
      runtime,
      tools,
      resources,
      prompts,
    } = service.catalog;
    runtime.log("info", `Reloaded ${name}`, {
      tools: tools.size,
      resources: resources.size,
      prompts: prompts.size,
    });
  });
  return reloader;
}

const serverSection = ({ manifest, runtime }: Catalog): string =>
  JSON.stringify(compileStructure(manifest.server ?? {})(envScope(runtime)));

/** Opens a manifest for `serve --watch`. */
export async function openWatched(manifest: string, options: OpenOptions): Promise<Service> {
  const { service, listeners } = await watch(manifest, options);
  const applied = serverSection(service.catalog);
  listeners.add(({ errors }) => {
    if (errors.length === 0 && serverSection(service.catalog) !== applied)
      service.catalog.runtime.log(
        "warn",
        'The "server" section has changed. Restart the server to apply it.',
      );
  });
  return service;
}
