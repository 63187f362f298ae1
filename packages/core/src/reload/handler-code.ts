// Finds a manifest's handler modules and the local modules that they import, without running any.
import { readFile } from "node:fs/promises";
import { dirname, relative, resolve } from "node:path";
import type { BuildFailure, Loader, Message, Plugin } from "esbuild";
import { parseReference } from "../actions/handler/reference.js";
import type { Diagnostic } from "../api/diagnostics.js";
import type { Manifest } from "../manifest/manifest.js";
import { fileDiagnostic } from "../manifest/text-file.js";
import { codeReferencesOf } from "../manifest/walk.js";

export interface LocalModule {
  text: string;
  /** CommonJS, or required by it, so that it has to load at once. */
  isSynchronous: boolean;
}

export interface HandlerCode {
  /** By real path. */
  modules: ReadonlyMap<string, LocalModule>;
  /** What to watch: the modules, and where a missing one may appear. */
  paths: string[];
  diagnostics: Diagnostic[];
}

const SOURCE_FILE = /\.([cm]?[jt]sx?|json)$/;

function entriesOf(manifest: Manifest): string[] {
  const paths = codeReferencesOf(manifest).flatMap(({ file, reference }) => {
    const { module } = parseReference(reference);
    return module ? resolve(dirname(file), module) : [];
  });
  return [...new Set(paths)];
}

function loaderOf(path: string): Loader {
  if (!SOURCE_FILE.test(path)) return "empty";
  return path.endsWith(".json") ? "json" : /ts$/.test(path) ? "ts" : path.endsWith("x") ? "tsx" : "js";
}

export async function readHandlerCode(manifest: Manifest): Promise<HandlerCode> {
  const entries = entriesOf(manifest);
  if (entries.length === 0) return { modules: new Map(), paths: [], diagnostics: [] };
  const root = dirname(manifest.file);
  const texts = new Map<string, string>();
  const folders = new Set<string>();
  const reader: Plugin = {
    name: "reader",
    setup(build) {
      build.onResolve({ filter: /^\./ }, ({ resolveDir, path }) => {
        folders.add(resolveDir).add(dirname(resolve(resolveDir, path)));
        return undefined;
      });
      build.onLoad({ filter: /./, namespace: "file" }, async ({ path }) => {
        const contents = await readFile(path, "utf8");
        if (SOURCE_FILE.test(path)) texts.set(path, contents);
        return { contents, loader: loaderOf(path) };
      });
    },
  };
  const diagnosticOf = ({ text, location }: Message): Diagnostic => {
    const file = relative(".", location ? resolve(root, location.file) : manifest.file);
    // esbuild counts columns in bytes.
    const before = Buffer.from(location?.lineText ?? "").toString("utf8", 0, location?.column);
    return fileDiagnostic(file, "invalid-handler", `${text}.`, location?.line, before.length + 1);
  };
  const { build } = await import("esbuild");
  try {
    const { metafile } = await build({
      entryPoints: entries.map((path, index) => ({ in: path, out: String(index) })),
      absWorkingDir: root,
      outdir: "unwritten",
      write: false,
      bundle: true,
      packages: "external",
      platform: "node",
      format: "esm",
      // As when handlers run, no tsconfig.json applies.
      tsconfigRaw: {},
      metafile: true,
      logLevel: "silent",
      plugins: [reader],
    });
    const synchronous = new Set(
      Object.entries(metafile.inputs)
        .flatMap(([input, { format, imports }]) => [
          ...(format === "cjs" ? [input] : []),
          ...imports.filter(({ kind }) => kind === "require-call").map(({ path }) => path),
        ])
        .map((input) => resolve(root, input)),
    );
    const modules = [...texts].map(
      ([path, text]) => [path, { text, isSynchronous: synchronous.has(path) }] as const,
    );
    return { modules: new Map(modules), paths: [...entries, ...texts.keys()], diagnostics: [] };
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>;
    if (!errors) throw error;
    const paths = [...entries, ...texts.keys(), ...folders];
    return { modules: new Map(), paths, diagnostics: errors.map(diagnosticOf) };
  }
}
