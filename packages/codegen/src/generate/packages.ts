// The packages that the user's handlers import.
import { existsSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import { decodeText, own } from "@mcpgen/core/support";
import { importsIn, isModule, isRelative } from "../project/modules.js";
import type { Shipment } from "../project/shipment.js";

type Versions = Record<string, string>;

/** These mean something only in the folder or the workspace where they were written. */
const LOCAL_VERSION = /^((file|link|workspace|catalog|portal):|[./])/;

function declaredVersion(folder: string, name: string): string | undefined {
  const path = join(folder, "package.json");
  const manifest: unknown = existsSync(path) && JSON.parse(decodeText(readFileSync(path)));
  const version = own(own(manifest, "dependencies"), name) ?? own(own(manifest, "devDependencies"), name);
  if (typeof version === "string") return version;
  return dirname(folder) === folder ? undefined : declaredVersion(dirname(folder), name);
}

const majorOf = (version: string): string | undefined => /^[~^]?(\d+)/.exec(version)?.[1];

/** At the versions of the user's own package.json. `fixed` are those that the project chooses. */
export function handlerPackages(
  { modules, warnings }: Shipment,
  fixed: Readonly<Versions>,
): { dependencies: Versions; types: Versions } {
  const found = { dependencies: {} as Versions, types: {} as Versions };
  for (const [path, source] of modules) {
    for (const specifier of isModule(path) ? importsIn(source) : []) {
      if (isRelative(specifier) || isBuiltin(specifier) || specifier.startsWith("node:")) continue;
      const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/") || specifier;
      const version = declaredVersion(dirname(path), name);
      const chosen = own(fixed, name) as string | undefined;
      if (chosen !== undefined) {
        if (version && majorOf(chosen) && majorOf(version) !== majorOf(chosen))
          warnings.add(`The project needs ${name} ${chosen}, and the handlers were written for ${version}.`);
      } else if (version === undefined || LOCAL_VERSION.test(version)) {
        warnings.add(
          `A handler imports "${name}", and your package.json gives no published version of it. Add it to the project.`,
        );
      } else {
        found.dependencies[name] = version;
        const types = `@types/${name.replace(/^@(.*)\//, "$1__")}`;
        const typesVersion = declaredVersion(dirname(path), types);
        if (typesVersion) found.types[types] = typesVersion;
      }
    }
  }
  return found;
}
