import { existsSync, readFileSync } from "node:fs";
import { chmod, mkdir } from "node:fs/promises";
import { dirname, join, posix } from "node:path";
import { type Installation, type OutputFiles, ownerOf, type Shipment } from "@mcpgen/codegen/ship";
import { isFolder } from "@mcpgen/core/manifest";
import { quoteAll, writeAtomically } from "@mcpgen/core/support";
import { CommandError } from "../../exit.js";
import { PACKAGE_ROOT } from "../../installation.js";
import { printable, printNote } from "../../print/output.js";
import { warn } from "./warn.js";

export function thisInstallation(): Installation {
  const { version, dependencies } = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));
  return { root: PACKAGE_ROOT, version, dependencies };
}

/** Writes all the files or, where that would change one that exists, none. */
export async function writeFiles(folder: string, files: OutputFiles, force = false): Promise<void> {
  if (existsSync(folder) && !isFolder(folder))
    throw new CommandError(`"${folder}" is a file. Give a folder.`);
  const placed = [...files].map(([name, file]) => ({ path: join(folder, name), ...file }));
  const blocked = placed.find(({ path }) => isFolder(path));
  if (blocked)
    throw new CommandError(
      `Nothing was written, because "${blocked.path}" is a folder. Choose another path.`,
    );
  const changed = placed.filter(({ path, content, writable, sideEnding }) =>
    writable
      ? !existsSync(ownerOf({ path, sideEnding }))
      : !existsSync(path) || !readFileSync(path).equals(Buffer.from(content)),
  );
  const conflicts = force ? [] : changed.map(({ path }) => path).filter((path) => existsSync(path));
  if (conflicts.length > 0) {
    throw new CommandError(
      `Nothing was written, because of the existing ${quoteAll(conflicts, "and")}. Choose another path, or add --force to overwrite.`,
    );
  }
  for (const { path, content, executable } of changed) {
    await mkdir(dirname(path), { recursive: true });
    await writeAtomically(path, content);
    if (executable) await chmod(path, 0o755);
  }
}

/** Each file by its name, except that a folder beside the manifest stands for several in it. */
function dataLines({ data, base }: Shipment): string[] {
  const folders = new Map<string, string[]>();
  for (const path of data.keys()) {
    const name = posix.relative(`/${base}`, `/${path}`);
    const [folder = name] = /^(\.\.\/)*[^/]*/.exec(name) ?? [];
    const names = folders.get(folder) ?? [];
    names.push(name);
    folders.set(folder, names);
  }
  return [...folders].flatMap(([folder, names]) =>
    names.length > 1 ? `${folder}/ (${names.length} files)` : names,
  );
}

export function noteShipment(shipment: Shipment): void {
  const { warnings } = shipment;
  const lines = dataLines(shipment);
  if (lines.length > 0) printNote(["It includes this data:", ...lines.map(printable)].join("\n  "));
  for (const warning of warnings) warn(warning);
}
