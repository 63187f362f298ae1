// The files and folders that a manifest names. Only these are shipped, never all that lies beside it.
import { dirname, isAbsolute, resolve } from "node:path";
import { usesSource } from "@mcpgen/core/actions/file/uses-source";
import type { Runtime } from "@mcpgen/core/call/call";
import { envScope } from "@mcpgen/core/call/scope";
import { filesByGlob } from "@mcpgen/core/manifest/find";
import type { Manifest } from "@mcpgen/core/manifest/manifest";
import { worksOf } from "@mcpgen/core/manifest/works";
import { isGlob } from "@mcpgen/core/support/glob";
import { isInside } from "@mcpgen/core/support/paths";
import { own, valueAt } from "@mcpgen/core/support/values";
import { tryParseTemplate } from "@mcpgen/core/template/parse";
import { renderEntry } from "@mcpgen/core/template/render";
import { isFixed } from "@mcpgen/core/template/syntax";
import { isModule, readModules } from "./modules.js";
import { isFile } from "./paths.js";
import { launchesOf } from "./works.js";

export interface Reference {
  path: string;
  /** The server may change it, so a shipped copy is only its starting state. */
  writable?: boolean;
  deny?: readonly string[];
  /** A program runs in this folder, which must exist, but what it holds is not shipped. */
  isBare?: boolean;
}

const CERTIFICATE = /^ssl[-_]?(rootcert|ca|cert)$/i;

export function matching(dir: string, written: string): string[] {
  const pattern = written.replaceAll("\\", "/");
  return isGlob(pattern) ? filesByGlob(dir, pattern) : [resolve(dir, pattern)];
}

/** `warn` hears of absolute paths, which belong to one machine and are not shipped. */
export function referencesOf(manifest: Manifest, warn: (message: string) => void): Reference[] {
  const home = dirname(manifest.file);
  const env = Object.fromEntries(manifest.env.map((variable) => [variable.name, variable.default]));
  /** The text with the variables' defaults filled in, unless it depends on a call. */
  const fixed = (text: unknown): string | undefined => {
    const template = typeof text === "string" ? tryParseTemplate(text) : undefined;
    const value = template && isFixed(template) && renderEntry(template, envScope({ env } as Runtime));
    return typeof value === "string" && value !== "" ? value : undefined;
  };
  const relative = (text: unknown): string[] => {
    const path = fixed(text);
    if (path !== undefined && isAbsolute(path)) warn(`${path} is an absolute path, so it is not included.`);
    else if (path?.includes("\\"))
      warn(`${path} has a backslash, which may work only on Windows. Write / instead.`);
    return path === undefined || isAbsolute(path) || path === ":memory:" ? [] : [path];
  };

  const ofSources = manifest.sources.flatMap((source): Reference[] =>
    relative(own(source, "root") ?? own(source, "path")).flatMap((path) =>
      // SQLite keeps the latest writes in a second file.
      [path, ...(own(source, "path") ? [`${path}-wal`] : [])].map((name) => ({
        path: resolve(dirname(source.definedIn), name),
        writable: own(source, "writable") === true || own(source, "init") !== undefined,
        deny: [own(source, "deny") ?? []].flat().flatMap((glob) => fixed(glob) ?? []),
      })),
    ),
  );

  // Never the client's key, which is a secret.
  const certificates = manifest.sources
    .filter(({ type }) => type === "postgres" || type === "mysql")
    .flatMap((source) => {
      const url = own(source, "url");
      // Its password usually comes from a variable with no default.
      const query = new URLSearchParams((fixed(url) ?? String(url)).split("?")[1]);
      const paths = [...query].flatMap(([key, path]) => (CERTIFICATE.test(key) ? relative(path) : []));
      return paths.map((path) => resolve(dirname(source.definedIn), path));
    });

  const ofWorks = worksOf(manifest).flatMap(({ work, dir }) => {
    const messages = [own(work, "messages") ?? []].flat().map((message) => own(message, "content"));
    const blocks = [own(work, "content") ?? [], messages]
      .flat()
      .map((block) => ({ read: valueAt(block, ["file"]) }));
    return [work.file ?? [], blocks as { read?: string }[]]
      .flat()
      .filter((spec) => !usesSource(spec, manifest.sources))
      .flatMap((spec) => {
        const pattern = own(spec, "glob") ?? (own(spec, "search") === undefined ? undefined : "**");
        return [
          ...relative(spec.read ?? own(spec, "list")).map((path) => resolve(dir, path)),
          ...relative(pattern).flatMap((glob) => matching(dir, glob)),
        ];
      });
  });

  const ofLaunches = launchesOf(manifest).flatMap(({ argv, cwd, dir }): Reference[] => {
    const folder = resolve(dir, fixed(cwd) ?? "");
    const files = argv
      .flatMap((written, index) => {
        const word = fixed(written)?.replace(/^--?[\w-]+=/, "");
        if (word === undefined || isAbsolute(word)) return [];
        // The program starts from the manifest, and its arguments from the folder that it runs in.
        if (index === 0 && /[\\/]/.test(word)) return resolve(dir, word);
        return isAbsolute(fixed(cwd) ?? "") ? [] : resolve(folder, word);
      })
      .filter(isFile);
    const paths = [...files, ...readModules(files.filter(isModule)).keys()];
    const isNear = !isAbsolute(fixed(cwd) ?? "") && [dir, home].some((own) => isInside(own, folder));
    if (!isNear) warn(`A program runs in ${fixed(cwd)}, and that folder is not included.`);
    const place = isNear ? [{ path: folder, isBare: isInside(folder, dir) || folder === home }] : [];
    return [...place, ...paths.map((path) => ({ path }))];
  });

  return [...ofSources, ...[...certificates, ...ofWorks].map((path) => ({ path })), ...ofLaunches];
}
