import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Installation, OutputFile, OutputFiles } from "../project/output.js";
import { type NativePackage, nativePackagesOf } from "../project/packages.js";
import { filesIn, portable } from "../project/paths.js";
import type { Shipment } from "../project/shipment.js";

/** Its C sources and its headers are only for compiling, and it comes compiled. */
const BUILD_INPUTS = /^(src|doc|scripts|build|node_modules)\/|\.(map|[cm]?ts|gyp|h)$/;

export function packageFolder(name: string, from: string): string {
  const searched = createRequire(join(from, "package.json")).resolve.paths(name) ?? [];
  const found = searched.map((modules) => join(modules, name)).find((folder) => existsSync(folder));
  if (!found) throw new Error(`The package ${name} is missing from this mcpgen. Install mcpgen again.`);
  return realpathSync(found);
}

function packageFiles(name: string, from: string): [string, OutputFile][] {
  const folder = packageFolder(name, from);
  const { dependencies = {} } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return [
    ...filesIn(folder)
      .filter((path) => !BUILD_INPUTS.test(portable(folder, path)))
      .map((path): [string, OutputFile] => [
        `node_modules/${name}/${portable(folder, path)}`,
        { content: readFileSync(path) },
      ]),
    ...Object.keys(dependencies).flatMap((dependency) => packageFiles(dependency, folder)),
  ];
}

/** The node_modules that must sit beside the bundle: each native package that comes with mcpgen, for every platform. */
export function driverFiles({ manifest }: Shipment, installation: Installation): OutputFiles {
  return new Map(
    nativePackagesOf(manifest, installation).flatMap(({ name, optionalVersion }) =>
      optionalVersion ? [] : packageFiles(name, installation.root),
    ),
  );
}

/** The native packages that do not come with mcpgen. Each is installed where the server runs, for that platform. */
export function driversToInstall({ manifest }: Shipment, installation: Installation): NativePackage[] {
  return nativePackagesOf(manifest, installation).filter(({ optionalVersion }) => optionalVersion);
}

export const installCommand = (packages: readonly NativePackage[]): string =>
  `npm install --prefix . ${packages.map(({ name, version }) => `${name}@${version}`).join(" ")}`;
