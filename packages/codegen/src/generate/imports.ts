import { posix } from "node:path";
import type { LinkHandler } from "../project/definitions.js";
import { camelCase, Names } from "../source/names.js";
import { Code, group, isIdentifier } from "../source/value.js";
import { type Handlers, specifierOf } from "./handlers.js";

/** The relative imports of one file, gathered while its body is written. */
export class Imports {
  private readonly names: Names;
  private readonly modules = new Map<string, Map<string, string>>();

  /** `taken` are the file's other names. */
  constructor(
    private readonly file: string,
    private readonly handlers: Handlers,
    taken: string[],
  ) {
    this.names = Names.identifiers(...taken);
  }

  /** The local name of an export of another file. */
  add(file: string, exported: string, wanted: string, suffix: string): string {
    const locals = this.modules.get(file) ?? new Map<string, string>();
    this.modules.set(file, locals);
    if (!locals.has(exported)) locals.set(exported, this.names.claim(wanted, suffix));
    return locals.get(exported) as string;
  }

  readonly link: LinkHandler = ({ path, name }) => {
    const { file, hasExport } = this.handlers.moduleOf(path);
    const moduleName = camelCase(posix.parse(file).name);
    if (name === "default") return new Code(this.add(file, name, moduleName, "Handler"));
    if (isIdentifier(name) && hasExport(name)) return new Code(this.add(file, name, name, "Handler"));
    const member = isIdentifier(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
    return new Code(this.add(file, "default", moduleName, "Handlers") + member);
  };

  lines(): string[] {
    return [...this.modules].map(([file, locals]) => {
      const named = [...locals]
        .filter(([exported]) => exported !== "default")
        .map(([exported, local]) => (exported === local ? local : `${exported} as ${local}`));
      const clauses = [locals.get("default") ?? [], named.length > 0 ? group("{", named, "}") : []].flat();
      return `import ${clauses.join(", ")} from ${JSON.stringify(specifierOf(this.file, file))};`;
    });
  }
}
