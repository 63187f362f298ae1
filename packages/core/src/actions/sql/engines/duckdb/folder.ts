// DuckDB can allow a folder, but cannot leave a part of it out, and would write in it. So it is allowed single files.
import { stat } from "node:fs/promises";
import { join } from "node:path";
import type { Runtime } from "../../../../call/call.js";
import type { Named } from "../../../../spec/source.js";
import { Failure } from "../../../../support/failure.js";
import { GlobError, isGlob } from "../../../../support/glob.js";
import { show } from "../../../../support/words.js";
import { Root } from "../../../file/root.js";
import { filesMatching, type Walker } from "../../../file/walk.js";
import { unusable } from "../../errors.js";
import type { DuckdbSpec } from "./index.js";
import { readerOf } from "./mentions.js";

/** How many entries are looked at ahead of need. Any other file is allowed when a query names it. */
const MOST_FORESEEN = 2000;

export interface RootFile {
  /** Relative to the root, as the query or its pattern names it. */
  path: string;
  real: string;
}

export type Visitor = Walker["call"];

/** The pattern that matches this path alone. */
export const escapeGlob = (path: string): string => path.replace(/[*?[]/g, "[$&]");

const isFile = async (path: string): Promise<boolean> =>
  (await stat(path).catch(() => undefined))?.isFile() ?? false;

/** A source's `root`, and what DuckDB may open there. */
export class DataFolder {
  /** Replaced when it grows, which makes DuckDB open the database again. */
  allowed: readonly string[] = [];
  private readonly known = new Set<string>();
  private readonly storedPatterns = new Set<string>();
  private readonly root: Root | undefined;

  constructor(
    private readonly source: Named<DuckdbSpec>,
    runtime: Runtime,
  ) {
    const { name, definedIn, root, deny } = source;
    this.root =
      root === undefined ? undefined : Root.of({ type: "files", name, definedIn, root, deny }, runtime);
  }

  get hasRoot(): boolean {
    return this.root !== undefined;
  }

  /** Resolves to the folder, if there is one. */
  async open(): Promise<string | undefined> {
    if (!this.root) return undefined;
    const { folder } = this.root;
    if (!(await stat(folder).catch(() => undefined))?.isDirectory())
      throw unusable(this.source.name, 'the folder that its "root" names does not exist');
    await this.foresee({ signal: new AbortController().signal, peer: {}, notices: [] });
    return folder;
  }

  /** The files that a path or a pattern stands for, which are then allowed. Refuses one that is out of reach. */
  async filesAt(path: string, call: Visitor): Promise<RootFile[]> {
    const root = this.rootFor(path);
    const real = await root.locate(path).catch((error: unknown) => {
      // Windows takes no * in a path.
      if (error instanceof Failure || !isGlob(path)) throw error;
      return "";
    });
    const files: RootFile[] = [];
    if (await isFile(real)) files.push({ path, real });
    else if (isGlob(path)) {
      try {
        for await (const found of filesMatching({ root, call }, path)) files.push(found);
      } catch (error) {
        throw error instanceof GlobError ? new Failure(error.message) : error;
      }
    }
    const escaped = await Promise.all(
      files.filter((file) => isGlob(file.path)).map((file) => root.locate(escapeGlob(file.path))),
    );
    if (this.allow([...files.map((file) => file.real), ...escaped])) await this.foresee(call);
    return files;
  }

  /** A view's pattern is for DuckDB to match. It then learns the name of a denied file, but cannot open that. */
  async storePattern(pattern: string, call: Visitor): Promise<void> {
    await this.filesAt(pattern, call);
    this.storedPatterns.add(pattern);
    const root = this.rootFor(pattern);
    this.allow([join(await root.locate(""), await root.nameOf(pattern))]);
  }

  /** Allows the files that have come to match the views' patterns. */
  async refresh(call: Visitor): Promise<void> {
    for (const pattern of this.storedPatterns) await this.filesAt(pattern, call);
  }

  private rootFor(path: string): Root {
    if (/^\w{2,}:\/\//.test(path))
      throw new Failure(
        `${show(path)} is a URL, and a query downloads nothing. Name a file in the served folder.`,
      );
    if (this.root) return this.root;
    throw new Failure(
      `Could not read ${show(path)}: the source "${this.source.name}" has no "root", so it reads no files.`,
    );
  }

  /** Each growth waits for the running queries, so it takes along the files that are likely to be next. */
  private async foresee(call: Visitor): Promise<void> {
    const likely: string[] = [];
    let seen = 0;
    for await (const { path, real } of filesMatching(
      { root: this.rootFor(""), call: { ...call, notices: [] } },
      "**",
    )) {
      if (readerOf(path)) likely.push(real);
      if (++seen === MOST_FORESEEN) break;
    }
    this.allow(likely);
  }

  private allow(paths: readonly string[]): boolean {
    for (const path of paths) this.known.add(path);
    if (this.known.size === this.allowed.length) return false;
    this.allowed = [...this.known];
    return true;
  }
}
