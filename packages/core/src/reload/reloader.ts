// Follows a manifest's files, and puts each good edit behind one service.
import { basename, dirname, join, resolve } from "node:path";
import { type Diagnostic, ManifestError } from "../api/diagnostics.js";
import { useExtensions } from "../extensions/index.js";
import { filesByGlob, manifestPath } from "../manifest/find.js";
import type { Manifest } from "../manifest/manifest.js";
import { type Reading, readManifest } from "../manifest/read.js";
import { skillFilesOf } from "../manifest/skills/files.js";
import { fileDiagnostic } from "../manifest/text-file.js";
import { openService } from "../open.js";
import type { OpenOptions } from "../open-catalog.js";
import type { Service } from "../server/service.js";
import { isGlob } from "../support/glob.js";
import { messageOf } from "../support/values.js";
import { Follower, type Paths } from "./follower.js";
import { readHandlerCode } from "./handler-code.js";
import { type Edition, LiveCatalog } from "./live-catalog.js";

export interface ReloadOptions extends OpenOptions {
  /** Reads the manifest, where that should do more than `readManifest`. Its warnings stop nothing. */
  read?(path: string): Reading;
  /** Start with no operations when the manifest is broken, and do not reject. Each edit's `stateKey` then applies. */
  startBroken?: boolean;
}

/** How one reading of the files went. With errors, the last good version goes on serving. */
export interface Reload {
  errors: readonly Diagnostic[];
  warnings: readonly Diagnostic[];
}

function includedPaths(folder: string, written: string): string[] {
  const pattern = written.replaceAll("\\", "/");
  try {
    return isGlob(pattern) ? filesByGlob(folder, pattern) : [resolve(folder, pattern)];
  } catch {
    return [];
  }
}

/** An edition with nothing in it. */
async function blank(file: string, options: OpenOptions): Promise<Edition> {
  const sections = { env: [], sources: [], tools: [], resources: [], prompts: [], tests: [] };
  const manifest = { ...sections, name: basename(file), file: resolve(file), defaults: {} };
  const { log, intercept } = options;
  const { catalog } = await openService({ manifest, files: new Map(), diagnostics: [] }, { log, intercept });
  return { catalog, code: new Map() };
}

async function readEdition(
  file: string,
  options: ReloadOptions,
  follower: Follower,
): Promise<Reload & { edition?: Edition }> {
  const readAt = Date.now();
  const folder = dirname(file);
  const fixed = [file, join(folder, ".env"), options.dotenv ?? []].flat();
  let includes: string[] = [];
  let warnings: Diagnostic[] = [];
  let manifest: Manifest | undefined;
  const paths: Paths = () => [
    ...fixed,
    ...includes.flatMap((written) => includedPaths(folder, written)),
    ...(manifest ? skillFilesOf(manifest) : []).map(({ path }) => path),
  ];
  try {
    const reading = (options.read ?? readManifest)(file);
    includes = reading.include ?? [];
    manifest = reading.manifest;
    fixed.push(...(reading.needed ?? []).flatMap(({ path, isRead }) => (isRead ? path : [])));
    warnings = reading.diagnostics.filter(({ severity }) => severity === "warning");
    const code = reading.manifest && (await readHandlerCode(reading.manifest));
    fixed.push(...(code?.paths ?? []));
    const diagnostics = reading.diagnostics.filter(({ severity }) => severity === "error");
    const { catalog } = await openService({ ...reading, diagnostics }, options);
    if (!code || code.diagnostics.length > 0) return { errors: code?.diagnostics ?? [], warnings };
    return { errors: [], warnings, edition: { catalog, code: code.modules } };
  } catch (error) {
    if (error instanceof ManifestError) return { errors: error.diagnostics, warnings };
    return { errors: [fileDiagnostic(file, "unusable-manifest", messageOf(error))], warnings };
  } finally {
    follower.follow(paths, readAt);
  }
}

export class Reloader {
  /** Each hears of every reload, after a good one has gone live. */
  readonly listeners = new Set<(reload: Reload) => void>();
  private readonly stopped = new AbortController();

  private constructor(
    /** The main file, as the user would write it. */
    readonly file: string,
    private readonly live: LiveCatalog,
    public latest: Reload,
  ) {}

  /** Rejects with a ManifestError. */
  static async start(path: string, options: ReloadOptions = {}): Promise<Reloader> {
    const [file, follower] = [manifestPath(path), new Follower()];
    const { edition, ...reload } = await readEdition(file, options, follower);
    if (!edition && !options.startBroken) throw new ManifestError(reload.errors);
    const live = new LiveCatalog(edition ?? (await blank(file, options)), options.startBroken);
    const reloader = new Reloader(file, live, reload);
    await useExtensions(reloader.service);
    void reloader.follow(follower, options);
    return reloader;
  }

  get service(): Service {
    return this.live.service;
  }

  /** Stops following. The service stays open. */
  stop(): void {
    this.stopped.abort();
  }

  private async follow(follower: Follower, options: ReloadOptions): Promise<void> {
    const { signal } = this.stopped;
    while (await follower.nextChange(signal)) {
      const { edition, ...reload } = await readEdition(this.file, options, follower);
      if (signal.aborted) return;
      this.latest = reload;
      try {
        if (edition) this.live.replace(edition);
        for (const listener of this.listeners) listener(reload);
      } catch (error) {
        this.service.catalog.runtime.log("error", `After the reload: ${messageOf(error)}`);
      }
    }
  }
}
