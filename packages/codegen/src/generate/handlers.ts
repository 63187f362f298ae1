// The user's handlers, moved into the project's src/handlers.
import { dirname, posix } from "node:path";
import { isCommonJs, isModule, rewriteImports, usesGlobal, withJsonAttributes } from "../project/modules.js";
import type { OutputFiles } from "../project/output.js";
import { commonFolder, portable, urlPath } from "../project/paths.js";
import { rewritePlace } from "../project/place.js";
import type { Shipment } from "../project/shipment.js";

const REQUIRE =
  'import { createRequire } from "node:module";\nconst require = createRequire(import.meta.url);\n';

/** How one file of the project imports another. */
export function specifierOf(from: string, to: string): string {
  const way = posix.relative(posix.dirname(from), to).replace(/(?:\.d)?\.([cm]?)ts$/, ".$1js");
  return way.startsWith("../") ? way : `./${way}`;
}

/** Spells out for Node what jiti, under `serve`, gives an ES module unasked. */
function asNodeModule(source: string): string {
  const typed = withJsonAttributes(source);
  return usesGlobal(source, "require") ? typed.replace(/^(#!.*\n)?/, `$1${REQUIRE}`) : typed;
}

export class Handlers {
  private readonly folder: string;

  /** `dataFolder` is where the shipment's top lies in the project. */
  constructor(
    private readonly shipment: Shipment,
    private readonly dataFolder: string,
  ) {
    const paths = [...shipment.modules.keys()];
    this.folder = commonFolder(dirname(paths[0] ?? shipment.top), paths);
  }

  moduleOf(path: string): { file: string; hasExport(name: string): boolean } {
    const source = this.shipment.modules.get(path) ?? "";
    const isRequired = isCommonJs(path, source);
    const name = portable(this.folder, path);
    // `serve` also finds a handler among the members of the default export.
    const isNamed = (exported: string): boolean =>
      !/^export default\b/m.test(source) ||
      new RegExp(`\\bexport\\s+((async\\s+)?function|const|let|\\{[^}]*)\\s*\\b${exported}\\b`).test(source);
    return {
      file: `src/handlers/${isRequired ? name.replace(/\.js$/, ".cjs") : name}`,
      hasExport: (exported) => !isRequired && isNamed(exported),
    };
  }

  files(): OutputFiles {
    const moved = [...this.shipment.modules].map(([path, source]) => {
      const content = isModule(path) ? this.moved(path, source) : source;
      return [this.moduleOf(path).file, { content }] as const;
    });
    return new Map(moved);
  }

  private moved(path: string, source: string): string {
    const { file } = this.moduleOf(path);
    const linked = rewriteImports(path, source, (imported) =>
      specifierOf(file, this.moduleOf(imported).file),
    );
    // src and dist are equally deep, so one way leads to the data from both.
    const way = posix.relative(
      posix.dirname(file),
      posix.join(this.dataFolder, portable(this.shipment.top, path)),
    );
    const isRequired = isCommonJs(path, source);
    const here = isRequired ? "__dirname" : "import.meta.dirname";
    const placed = rewritePlace(linked, {
      url: `new URL(${JSON.stringify(urlPath(way))}, import.meta.url).href`,
      dirname: `(${here} + ${JSON.stringify(`/${posix.dirname(way)}`)})`,
      filename: `(${here} + ${JSON.stringify(`/${way}`)})`,
    });
    return isRequired ? placed : asNodeModule(placed);
  }
}
