// The user's cache folder. Whatever goes wrong here costs speed and nothing else.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

const MOST_ENTRIES = 200;
const ENTRY = /^mcpgen-.+\.(cache|tmp)$/;

function folderPath(): string {
  const { MCPGEN_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (MCPGEN_CACHE_DIR) return MCPGEN_CACHE_DIR;
  if (process.platform === "win32")
    return join(LOCALAPPDATA || join(homedir(), "AppData", "Local"), "mcpgen", "Cache");
  if (process.platform === "darwin") return join(homedir(), "Library", "Caches", "mcpgen");
  return join(XDG_CACHE_HOME || join(homedir(), ".cache"), "mcpgen");
}

/** Entries hold code and commands, so a folder that someone else can write to is not used. */
function privateFolder(create: boolean): string | undefined {
  if (process.env.MCPGEN_NO_CACHE) return undefined;
  const folder = folderPath();
  if (create) mkdirSync(folder, { recursive: true, mode: 0o700 });
  const { uid, mode } = statSync(folder);
  const isPrivate = process.getuid === undefined || (uid === process.getuid() && (mode & 0o022) === 0);
  return isPrivate ? folder : undefined;
}

export function readEntry(name: string): Buffer | undefined {
  try {
    const folder = privateFolder(false);
    return folder === undefined ? undefined : readFileSync(join(folder, `mcpgen-${name}.cache`));
  } catch {
    return undefined;
  }
}

/** `content` is computed only when there is somewhere to keep it. */
export function writeEntry(name: string, content: () => Uint8Array): void {
  try {
    const folder = privateFolder(true);
    if (folder === undefined) return;
    const temporary = join(folder, `mcpgen-${name}.${process.pid}.tmp`);
    writeFileSync(temporary, content(), { mode: 0o600 });
    renameSync(temporary, join(folder, `mcpgen-${name}.cache`));
    dropOldest(folder);
  } catch {
    // The next start is as slow as this one.
  }
}

function dropOldest(folder: string): void {
  const paths = readdirSync(folder)
    .filter((name) => ENTRY.test(name))
    .map((name) => join(folder, name));
  if (paths.length <= MOST_ENTRIES) return;
  const byAge = paths
    .map((path) => ({ path, written: statSync(path).mtimeMs }))
    .sort((a, b) => b.written - a.written);
  for (const { path } of byAge.slice(MOST_ENTRIES / 2)) rmSync(path, { force: true });
}
