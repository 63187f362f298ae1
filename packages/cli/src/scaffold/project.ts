import { existsSync, readFileSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { basename, dirname, join, relative, resolve } from "node:path";
import { envExample } from "@mcpgen/codegen/ship";
import { editorSchema, filesByGlob, isFolder, readManifest } from "@mcpgen/core/manifest";
import { quoteAll } from "@mcpgen/core/support";
import { CommandError } from "../exit.js";
import { DEFAULT_TEMPLATE, type ProjectTemplate, SCAFFOLD_ASSETS } from "./templates.js";

const SCHEMA_FILE = "mcpgen.schema.json";
/** Files that an existing repository has its own of. They are kept, even under --force. */
const COURTESY_FILES = ["README.md", ".gitignore", ".env.example"];

const asset = (name: string): string => readFileSync(join(SCAFFOLD_ASSETS, name), "utf8");

/** A server name that every host accepts, from a folder's name. */
function serverName(folder: string): string {
  const plain = basename(resolve(folder)).normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const name = plain
    .replace(/[^a-z0-9]+/g, "-")
    .slice(0, 32)
    .replace(/^[^a-z]+|-+$/g, "");
  return name === "" || name === "null" ? "my-server" : name;
}

function projectFiles(
  { name, manifest: path, folder: example }: ProjectTemplate,
  folder: string,
): Map<string, string | Buffer> {
  const { manifest } = readManifest(path);
  const server = name === DEFAULT_TEMPLATE ? serverName(folder) : (manifest?.name ?? name);
  const text = readFileSync(path, "utf8").replace(/^name: .*$/m, `name: ${server}`);
  const own = example
    ? filesByGlob(example, "**").map((file) => [relative(example, file), readFileSync(file)] as const)
    : [];
  return new Map<string, string | Buffer>([
    ["README.md", asset("README.md").replaceAll("SERVER_NAME", server)],
    ...own,
    ["manifest.yaml", `# yaml-language-server: $schema=./${SCHEMA_FILE}\n${text}`],
    [SCHEMA_FILE, `${JSON.stringify(editorSchema(), null, 2)}\n`],
    [".env.example", envExample(manifest?.env ?? [])],
    [".gitignore", asset("gitignore")],
    [join(".github", "workflows", "mcpgen.yml"), asset("workflow.yml")],
  ]);
}

/** Writes all of a project or, where that would overwrite something, none of it. */
export async function writeProject(
  template: ProjectTemplate,
  folder: string,
  force: boolean,
): Promise<{ written: string[]; kept: string[] }> {
  if (existsSync(folder) && !isFolder(folder))
    throw new CommandError(`"${folder}" is a file. Give a folder.`);
  const files = projectFiles(template, folder);
  const existing = [...files.keys()].filter((name) => existsSync(join(folder, name)));
  const kept = existing.filter((name) => COURTESY_FILES.includes(name));
  const conflicts = existing.filter((name) => !kept.includes(name)).map((name) => join(folder, name));
  if (conflicts.length > 0 && !force) {
    throw new CommandError(
      `Nothing was written, because of the existing ${quoteAll(conflicts, "and")}. Choose another folder, or add --force to overwrite.`,
    );
  }
  for (const name of kept) files.delete(name);
  for (const [name, content] of files) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), content);
  }
  return {
    written: [...files.keys()].map((name) => join(folder, name)),
    kept: kept.map((name) => join(folder, name)),
  };
}
