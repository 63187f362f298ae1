import { existsSync, readdirSync } from "node:fs";
import { join, parse } from "node:path";
import { createInterface } from "node:readline/promises";
import { readManifest } from "@mcpgen/core/manifest";
import { PACKAGE_ROOT } from "../installation.js";
import { printNote } from "../print/output.js";

export const DEFAULT_TEMPLATE = "hello";
/** The example that answers the conformance suite, which is no start for a project. */
const TEST_FIXTURE = "conformance";
export const SCAFFOLD_ASSETS = join(PACKAGE_ROOT, "dist", "assets", "scaffold");

export interface ProjectTemplate {
  name: string;
  manifest: string;
  /** For an example: the folder whose files all belong to it. */
  folder?: string;
}

/** The starter, each whole example, and each single-file manifest. */
export function findTemplates(): ProjectTemplate[] {
  const inside = (folder: string): string[] =>
    readdirSync(join(PACKAGE_ROOT, folder)).map((name) => join(PACKAGE_ROOT, folder, name));
  return [
    { name: DEFAULT_TEMPLATE, manifest: join(SCAFFOLD_ASSETS, "manifest.yaml") },
    ...inside("examples").map((folder) => ({
      name: parse(folder).base,
      manifest: join(folder, "manifest.yaml"),
      folder,
    })),
    ...inside("manifests")
      .filter((file) => file.endsWith(".yaml"))
      .map((manifest) => ({ name: parse(manifest).name, manifest })),
  ].filter(({ name, manifest }) => name !== TEST_FIXTURE && existsSync(manifest));
}

export async function askForTemplate(templates: readonly ProjectTemplate[]): Promise<string> {
  const width = Math.max(...templates.map(({ name }) => name.length));
  for (const { name, manifest } of templates)
    printNote(`  ${name.padEnd(width)}  ${readManifest(manifest).manifest?.description ?? ""}`);
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  try {
    return (await terminal.question(`Template (${DEFAULT_TEMPLATE}): `)).trim() || DEFAULT_TEMPLATE;
  } finally {
    terminal.close();
  }
}
