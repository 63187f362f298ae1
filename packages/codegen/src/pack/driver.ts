import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Installation, OutputFile, OutputFiles } from "../project/output.js";
import { filesIn, portable } from "../project/paths.js";
import { type Shipment, SQLITE_DRIVER, usesSqlite } from "../project/shipment.js";

/** Its C sources and its headers are only for compiling, and it comes compiled. */
const BUILD_INPUTS = /^(src|doc|scripts|build|node_modules)\/|\.(map|[cm]?ts|gyp|h)$/;

function packageFiles(name: string, from: string): [string, OutputFile][] {
  const searched = createRequire(join(from, "package.json")).resolve.paths(name) ?? [];
  const found = searched.map((modules) => join(modules, name)).find((folder) => existsSync(folder));
  if (!found) throw new Error(`The package ${name} is missing from this mcpgen. Install mcpgen again.`);
  const folder = realpathSync(found);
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

/** The node_modules that must sit beside the bundle: the SQLite driver for every platform, or nothing. */
export function driverFiles({ manifest }: Shipment, { root }: Installation): OutputFiles {
  return new Map(usesSqlite(manifest) ? packageFiles(SQLITE_DRIVER, root) : []);
}
