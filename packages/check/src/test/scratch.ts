// Tests work on copies: the manifest that they serve has its paths moved into a mirror of the file system.

import { constants, existsSync, lstatSync, realpathSync } from "node:fs";
import { cp, mkdir, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { usesSource } from "@mcpgen/core/actions/file/uses-source";
import type { Effect, Runtime } from "@mcpgen/core/call/call";
import { envScope } from "@mcpgen/core/call/scope";
import type { Manifest } from "@mcpgen/core/manifest/manifest";
import { allActionsOf } from "@mcpgen/core/manifest/walk";
import { writeAtomically } from "@mcpgen/core/support/atomic-write";
import { cloneData } from "@mcpgen/core/support/long-integers";
import { isInside } from "@mcpgen/core/support/paths";
import { type Fields, own } from "@mcpgen/core/support/values";
import { compileText } from "@mcpgen/core/template/structure";

/** A path in the manifest that leads to the user's data. */
interface Reach {
  holder: Fields;
  key: string;
  /** With its variables filled in. */
  written: string;
  real: string;
  writes: boolean;
}

/** What SQLite keeps beside a database that is part of its content. */
const SIDE_FILES = ["-wal", "-journal"];

/** Follows the links in the part of a path that exists, so that two names of one file get one copy. */
function realPath(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
}

function reachesOf(manifest: Manifest, env: Runtime["env"]): Reach[] {
  const reach = (holder: object, key: string, file: string, writes: boolean): Reach[] => {
    const written = compileText(String(own(holder, key) ?? ""))(envScope({ env }));
    if (written === "" || written === ":memory:") return [];
    return [
      { holder: holder as Fields, key, written, real: realPath(resolve(dirname(file), written)), writes },
    ];
  };
  return [
    ...manifest.sources.flatMap((source) => {
      if (source.type === "files") return reach(source, "root", source.definedIn, source.writable === true);
      // Even reading a database may write beside it.
      return source.type === "sqlite" ? reach(source, "path", source.definedIn, true) : [];
    }),
    ...allActionsOf(manifest).flatMap(({ file, work: { file: action } }) =>
      action && !usesSource(action, manifest.sources)
        ? ["read", "list", "write"].flatMap((verb) => reach(action, verb, file, verb === "write"))
        : [],
    ),
  ];
}

/** The copies of one run. What one test writes, the next one sees. */
export class Scratch {
  private folder: string | undefined;
  private readonly copied: string[] = [];
  /** Where writes without a source go, by the path that the action gives. */
  private readonly targets = new Map<string, string>();

  /** The manifest with each path that may be written, or may show a write, leading to its copy. */
  async moveInto(original: Manifest, env: Runtime["env"]): Promise<Manifest> {
    const manifest = cloneData(original);
    const reaches = reachesOf(manifest, env);
    const written = reaches.filter(({ writes }) => writes).map(({ real }) => real);
    for (const { holder, key, written: path, real } of reaches) {
      const isRead = key === "read" || key === "list";
      if (!written.some((other) => isInside(other, real) || (!isRead && isInside(real, other)))) continue;
      for (const suffix of key === "path" ? SIDE_FILES : []) await this.copy(real + suffix);
      const copy = await this.copy(real);
      holder[key] = (key === "write" ? this.targetFor(path, copy) : copy).replaceAll("{{", "\\{{");
    }
    return manifest;
  }

  /** A write's result names its path, so that stays. Where includes in two folders give the same one, `./` tells them apart. */
  private targetFor(path: string, copy: string): string {
    if ((this.targets.get(path) ?? copy) !== copy) return this.targetFor(`./${path}`, copy);
    this.targets.set(path, copy);
    return path;
  }

  /** Does a file write that names no source, on the copy. Returns undefined for any other effect. */
  divert({ action, source, writes, detail }: Effect): Promise<void> | undefined {
    if (action !== "file" || source !== undefined || !writes) return undefined;
    const target = this.targets.get(String(detail.path));
    if (target === undefined) return Promise.reject(new Error(`There is no scratch copy of ${detail.path}.`));
    return mkdir(dirname(target), { recursive: true }).then(() =>
      writeAtomically(target, detail.body as string | Uint8Array),
    );
  }

  async remove(): Promise<void> {
    if (this.folder) await rm(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  private async copy(real: string): Promise<string> {
    this.folder ??= await mkdtemp(join(tmpdir(), "mcpgen-test-"));
    const copy = join(this.folder, real.replace(/^([A-Za-z]):/, "$1"));
    const isCopied = (path: string): boolean => this.copied.some((earlier) => isInside(earlier, path));
    if (isCopied(real)) return copy;
    if (existsSync(dirname(real))) await mkdir(dirname(copy), { recursive: true });
    if (existsSync(real)) {
      await cp(real, copy, {
        recursive: true,
        verbatimSymlinks: true,
        mode: constants.COPYFILE_FICLONE,
        filter: (path) => !isCopied(path) && isData(path),
      });
    }
    this.copied.push(real);
    return copy;
  }
}

/** No source can reach .git, and sockets and pipes cannot be copied. */
function isData(path: string): boolean {
  const entry = lstatSync(path);
  return basename(path) !== ".git" && (entry.isFile() || entry.isDirectory() || entry.isSymbolicLink());
}
