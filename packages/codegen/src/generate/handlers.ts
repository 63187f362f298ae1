// The user's handlers, moved into the project's src/handlers.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { isFields, own } from "@mcpgen/core/support/values";
import { isCommonJs, rewriteImports, rewritePlace } from "../project/modules.js";
import type { OutputFiles } from "../project/output.js";
import { commonFolder, portable } from "../project/paths.js";
import type { Shipment } from "../project/shipment.js";

const PACKAGE_IMPORT = /\b(?:from|import|require)\s*\(?\s*["']((?:@[\w.-]+\/)?\w[\w.-]*)[/"']/g;

/** How one file of the project imports another. */
export function specifierOf(from: string, to: string): string {
  const way = posix.relative(posix.dirname(from), to).replace(/(?:\.d)?\.([cm]?)ts$/, ".$1js");
  return way.startsWith("../") ? way : `./${way}`;
}

function declaredVersion(folder: string, name: string): string | undefined {
  const path = join(folder, "package.json");
  const manifest: unknown = existsSync(path) && JSON.parse(readFileSync(path, "utf8").trim());
  const [version] = ["dependencies", "devDependencies"].flatMap((key) =>
    isFields(manifest) ? (own(manifest[key], name) ?? []) : [],
  );
  if (typeof version === "string") return version;
  return dirname(folder) === folder ? undefined : declaredVersion(dirname(folder), name);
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
      const { file } = this.moduleOf(path);
      const linked = rewriteImports(path, source, (imported) =>
        specifierOf(file, this.moduleOf(imported).file),
      );
      // src and dist are equally deep, so one way leads to the data from both.
      const way = posix.relative(
        posix.dirname(file),
        posix.join(this.dataFolder, portable(this.shipment.top, path)),
      );
      const here = isCommonJs(path, source) ? "__dirname" : "import.meta.dirname";
      const content = rewritePlace(linked, {
        url: `new URL(${JSON.stringify(way)}, import.meta.url).href`,
        dirname: `(${here} + ${JSON.stringify(`/${posix.dirname(way)}`)})`,
        filename: `(${here} + ${JSON.stringify(`/${way}`)})`,
      }).replace(/^(import .* from "\..*\.json")(?=;?\r?$)/gm, '$1 with { type: "json" }');
      return [file, { content }] as const;
    });
    return new Map(moved);
  }

  /** The packages that they import, at the versions that the user's own package.json gives. */
  packages(prefix = ""): Record<string, string> {
    const imported = [...this.shipment.modules].flatMap(([path, source]) =>
      [...source.matchAll(PACKAGE_IMPORT)].map(([, name = ""]) => {
        const wanted = prefix === "" ? name : prefix + name.replace(/^@(.*)\//, "$1__");
        return [wanted, declaredVersion(dirname(path), wanted)];
      }),
    );
    return Object.fromEntries(imported.filter(([, version]) => version !== undefined));
  }
}
