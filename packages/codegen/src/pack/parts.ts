// Parts of the runtime load on first use. A bundle leaves out those whose first use never comes.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { allActionsOf, codeReferencesOf, type Manifest } from "@mcpgen/core/manifest";
import { own } from "@mcpgen/core/support";
import type { Plugin } from "esbuild";
import { KINDS_PACKAGES, packagesUsedBy } from "../project/packages.js";

const hasHandlers = (manifest: Manifest): boolean => codeReferencesOf(manifest).length > 0;
const hasTasks = ({ tools }: Manifest): boolean => tools.some(({ task }) => task);

/** A handler's requests take `as` too. */
const readsAs =
  (format: string) =>
  (manifest: Manifest): boolean =>
    hasHandlers(manifest) || allActionsOf(manifest).some(({ spec }) => own(spec, "as") === format);

/** The large parts that belong to no kind of action or source, by the names that the build gives them. */
const NAMED_PARTS: Readonly<Record<string, (manifest: Manifest) => boolean>> = {
  supervisor: hasHandlers,
  redis: ({ server }) => server?.store !== undefined,
  // A bundle holds its manifest as code.
  reader: () => false,
  xml: readsAs("xml"),
  readable: readsAs("readable"),
  // Besides a value of `as`, it is a function of templates and of `select`.
  markdown: (manifest) => hasHandlers(manifest) || JSON.stringify(manifest).includes("markdown"),
  tasks: hasTasks,
  "shared-tasks": (manifest) => hasTasks(manifest) && manifest.server?.store !== undefined,
  skills: ({ skills }) => skills !== undefined,
  login: ({ server }) => typeof server?.auth === "object" && server.auth.login !== undefined,
  views: ({ tools }) => tools.some(({ view }) => view !== undefined),
};

/** Beside the kinds that name the package: a skill starts with YAML, and a request's body may be written as it. */
const mayUseYaml = (manifest: Manifest): boolean =>
  manifest.skills !== undefined ||
  hasHandlers(manifest) ||
  allActionsOf(manifest).some(({ spec }) => own(spec, "body") || own(spec, "multipart"));

/** By the file of each chunk to leave out, the part or package that it needs. */
function unusedChunks(manifest: Manifest, runtime: string): Map<string, string> {
  const chunks: Record<string, string[]> = JSON.parse(readFileSync(join(runtime, "parts.json"), "utf8"));
  const used = new Set(packagesUsedBy(manifest).keys());
  if (mayUseYaml(manifest)) used.add("yaml");
  const unused = new Map<string, string>();
  for (const [chunk, packages] of Object.entries(chunks)) {
    const idle = packages.find((name) => KINDS_PACKAGES.has(name) && !used.has(name));
    if (idle) unused.set(chunk, idle);
  }
  for (const [name, isUsed] of Object.entries(NAMED_PARTS))
    if (!isUsed(manifest)) unused.set(`${name}.js`, name);
  return unused;
}

export function withoutUnusedParts(manifest: Manifest, runtime: string): Plugin {
  const unused = unusedChunks(manifest, runtime);
  return {
    name: "unused parts",
    setup(builder) {
      builder.onResolve({ filter: /^\.\// }, ({ path, kind, resolveDir }) => {
        const part = kind === "dynamic-import" && resolveDir === runtime && unused.get(basename(path));
        return part ? { path: `./${basename(part)}.js`, external: true } : undefined;
      });
    },
  };
}
