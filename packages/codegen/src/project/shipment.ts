// All that a server needs away from its manifest's folder. `generate` and `pack` both start here.
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { type FilesSource, parseReference, Root } from "@mcpgen/core/actions";
import { codeReferencesOf, isFolder, type Manifest } from "@mcpgen/core/manifest";
import type { Runtime } from "@mcpgen/core/serving";
import { formatBytes, isInside, isPrivatePath, MEGABYTE } from "@mcpgen/core/support";
import { isModule, readModules, resolveModule } from "./modules.js";
import { pathVariables } from "./path-variables.js";
import { commonFolder, isFile, portable } from "./paths.js";
import { pathsNamedIn } from "./place.js";
import { matching, type Reference, referencesOf } from "./references.js";
import { secretGuard, withoutSecretDefaults } from "./secrets.js";

export const MOST_DATA_BYTES = 200 * MEGABYTE;

interface DataFile {
  content: Buffer;
  executable: boolean;
  writable: boolean;
  sideEnding?: string;
}

export interface Shipment {
  /** With no tests, and no default for a secret. */
  manifest: Manifest;
  /** The folder that holds everything. The paths of `data` start from it. */
  top: string;
  /** The manifest's folder, from `top`. */
  base: string;
  data: Map<string, DataFile>;
  /** Those that must exist, though they hold no data. */
  emptyFolders: string[];
  /** The handlers' source, by absolute path. */
  modules: Map<string, string>;
  /** The server writes below `top`. */
  keepsState: boolean;
  warnings: Set<string>;
}

interface ShipOptions {
  /** Paths or globs of more data, from the manifest's folder. */
  include?: readonly string[];
  /** Where the result goes, so that a second run does not ship the first. */
  output?: string;
}

export function handlerOf(reference: unknown, dir: string): { path: string; name: string } {
  const { module = "", name } = parseReference(String(reference));
  const path = resolveModule(dir, module);
  if (path === undefined)
    throw new Error(`The handler ${reference} does not name a file. Name the module itself.`);
  return { path, name };
}

/** As the server would see the folder: without what it denies, and without links that lead out. */
function filesUnder({ path: folder, deny = [] }: Reference): string[] {
  const source = { root: ".", deny, definedIn: join(folder, "manifest") } as FilesSource;
  const root = Root.of(source, { env: {} } as Runtime);
  const real = realpathSync(folder);
  const walk = (inner: string): string[] =>
    readdirSync(inner, { withFileTypes: true }).flatMap((entry) => {
      const path = join(inner, entry.name);
      if (entry.name === "node_modules" || root.denies(portable(folder, path))) return [];
      if (entry.isDirectory()) return walk(path);
      if (!isFile(path)) return [];
      const target = realpathSync(path);
      return isInside(real, target) && !root.denies(portable(real, target)) ? [path] : [];
    });
  return walk(folder).sort();
}

type Guard = Awaited<ReturnType<typeof secretGuard>>;

function handlerModules(manifest: Manifest, guard: Guard): Map<string, string> {
  const modules = readModules(
    codeReferencesOf(manifest).map(({ file, reference }) => handlerOf(reference, dirname(file)).path),
  );
  for (const [path, source] of modules) {
    guard(path, source);
    if (isPrivatePath(basename(path)))
      throw new Error(`A handler imports ${path}, and such files hold secrets. Read them from variables.`);
  }
  return modules;
}

function includedPaths(home: string, pattern: string): string[] {
  const paths = matching(home, pattern).filter((path) => existsSync(path));
  if (paths.length > 0) return paths;
  throw new Error(`No file matches "${pattern}", which starts from the manifest's folder.`);
}

export function filesOf(reference: Reference): string[] {
  if (isFolder(reference.path)) return reference.isBare ? [] : filesUnder(reference);
  const isEmptyLog = (path: string): boolean =>
    reference.sideEnding !== undefined && statSync(path).size === 0;
  return [reference.path].filter((path) => isFile(path) && !isEmptyLog(path));
}

/** A folder may also hold the log of a database that only a program opens. */
function sideEndingOf(path: string, references: readonly Reference[]): string | undefined {
  const declared = references.find((other) => other.sideEnding && other.path === path);
  return declared?.sideEnding ?? /-wal$/.exec(path)?.[0];
}

export async function gather(
  written: Manifest,
  { include = [], output }: ShipOptions = {},
): Promise<Shipment> {
  const warnings = new Set<string>();
  const warn = (message: string): void => void warnings.add(message);
  const guard = await secretGuard(written);
  const manifest = { ...withoutSecretDefaults(written, warn), tests: [] };
  const home = dirname(manifest.file);
  guard("the manifest", JSON.stringify(manifest));
  const modules = handlerModules(manifest, guard);
  for (const [name, { losesDefault }] of pathVariables(manifest))
    if (losesDefault)
      warn(`What ${name} names by default is not included. It must be set where the server runs.`);

  const included = include.flatMap((pattern) => includedPaths(home, pattern));
  const named = [...modules].flatMap(([path, source]) => (isModule(path) ? pathsNamedIn(path, source) : []));
  const references = [
    ...[...included, ...named].map((path): Reference => ({ path })),
    ...referencesOf(manifest, warn),
  ];
  const places = [...manifest.sources, ...manifest.tools, ...manifest.resources, ...manifest.prompts];
  const top = commonFolder(home, [
    ...references.map(({ path }) => path),
    ...places.map(({ definedIn }) => definedIn),
    ...modules.keys(),
  ]);

  const data = new Map<string, DataFile>();
  let bytes = 0;
  for (const reference of references) {
    // A bundle does not check its manifest again, so its first user would be the one to find out.
    if (!reference.writable && !reference.sideEnding && !existsSync(reference.path))
      warn(
        `${portable(home, reference.path)} does not exist, so it is not included. Calls that read it fail.`,
      );
    for (const path of filesOf(reference)) {
      const name = portable(top, path);
      if (data.has(name) || (output !== undefined && !isInside(output, home) && isInside(output, path)))
        continue;
      if (isPrivatePath(name) || isPrivatePath(portable(realpathSync(top), realpathSync(path)))) {
        warn(`${name} is left out, because such files hold secrets.`);
        continue;
      }
      if (reference.writable && /(^|\/)\.[^./]/.test(portable(home, reference.path))) {
        warn(`${name} is left out, as this machine's own state. Add --include to start from it.`);
        continue;
      }
      const { size, mode } = statSync(path);
      bytes += size;
      if (bytes > MOST_DATA_BYTES) {
        throw new Error(
          `With ${reference.path} the data is over ${formatBytes(MOST_DATA_BYTES)}. Take that path from a variable with no default, and supply it where the server runs.`,
        );
      }
      const content = readFileSync(path);
      guard(path, content);
      const writable = references.some((other) => other.writable && isInside(other.path, path));
      // Windows has no such permission, and a script still needs it where it is shipped to.
      const executable =
        process.platform === "win32" ? content.toString("latin1", 0, 2) === "#!" : (mode & 0o100) !== 0;
      const sideEnding = sideEndingOf(path, references);
      data.set(name, { content, executable, writable, ...(sideEnding && { sideEnding }) });
    }
  }
  // A writable folder comes with its first write.
  const folders = references.flatMap(({ path, writable }) =>
    !writable && isFolder(path) && !isInside(path, home) ? portable(top, path) : [],
  );
  const emptyFolders = [...new Set(folders)].filter(
    (folder) => !isPrivatePath(folder) && ![...data.keys()].some((name) => name.startsWith(`${folder}/`)),
  );
  const keepsState = references.some(({ writable }) => writable) || manifest.server?.audit !== undefined;
  return { manifest, top, base: portable(top, home), data, emptyFolders, modules, keepsState, warnings };
}
