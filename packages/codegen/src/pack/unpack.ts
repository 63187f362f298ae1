// Runs inside a bundle, before its server: puts the data where programs and databases can open it.
import { createHash } from "node:crypto";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { chmod, mkdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { messageOf, writeAtomically } from "@mcpgen/core/support";
import { ownerOf } from "../project/paths.js";

export interface EmbeddedFiles {
  files: { path: string; base64: string; executable: boolean; writable: boolean; sideEnding?: string }[];
  emptyFolders: string[];
  /** The manifest's folder, from the top of the data. */
  base: string;
  keepsState: boolean;
}

/** Says what was last unpacked: each file's digest, or SEEDED for one that the server now owns. */
const LEDGER = ".mcpgen-unpacked.json";
const SEEDED = "seeded";

async function unpackInto(folder: string, { files, emptyFolders, base }: EmbeddedFiles): Promise<void> {
  for (const path of [base, ...emptyFolders]) await mkdir(join(folder, path), { recursive: true });
  const ledger = join(folder, LEDGER);
  const written = existsSync(ledger) ? readFileSync(ledger, "utf8") : "[]";
  const before = new Map<string, string>(JSON.parse(written));
  const after = new Map([...before].filter(([, mark]) => mark === SEEDED));
  const present = new Set(files.map(ownerOf).filter((path) => existsSync(join(folder, path))));
  for (const { path, base64, executable, writable, sideEnding } of files) {
    const target = join(folder, path);
    const mark = writable ? SEEDED : createHash("sha256").update(base64).digest("base64");
    after.set(path, mark);
    const isInPlace = writable
      ? before.has(path) || present.has(ownerOf({ path, sideEnding }))
      : before.get(path) === mark && existsSync(target);
    if (isInPlace) continue;
    await mkdir(dirname(target), { recursive: true });
    await writeAtomically(target, Buffer.from(base64, "base64"));
    if (executable) await chmod(target, 0o755);
  }
  for (const path of before.keys()) if (!after.has(path)) await rm(join(folder, path), { force: true });
  if (JSON.stringify([...after]) !== written) await writeAtomically(ledger, JSON.stringify([...after]));
}

/** Resolves to the top of the data. `bundle` is the bundle's own URL. */
export async function unpack(bundle: string, embedded: EmbeddedFiles): Promise<string> {
  const path = fileURLToPath(bundle);
  const chosen = process.env.MCPGEN_DATA_DIR;
  const isEmpty = embedded.files.length + embedded.emptyFolders.length === 0 && embedded.base === "";
  if (!chosen && isEmpty && !embedded.keepsState) return dirname(path);
  const folder = chosen ? resolve(chosen) : `${path.replace(/\.mjs$/, "")}.data`;
  try {
    await unpackInto(folder, embedded);
    return folder;
  } catch (error) {
    if (chosen || embedded.keepsState) {
      throw new Error(
        `Cannot keep the server's data in ${folder} (${messageOf(error)}). Set MCPGEN_DATA_DIR to a folder that it may write to.`,
      );
    }
  }
  const scratch = mkdtempSync(join(tmpdir(), "mcpgen-"));
  process.once("exit", () => rmSync(scratch, { recursive: true, force: true }));
  await unpackInto(scratch, embedded);
  return scratch;
}
