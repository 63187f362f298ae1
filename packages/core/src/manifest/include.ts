import { existsSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { isGlob } from "../support/glob.js";
import { filesByGlob } from "./find.js";

/** The files that one entry of `include` names, from the manifest's folder. */
export function includedBy(written: string, folder: string): string[] {
  const pattern = written.replaceAll("\\", "/");
  const plain = isAbsolute(pattern) ? pattern : join(folder, pattern);
  if (existsSync(plain)) return [plain];
  return isGlob(pattern) ? filesByGlob(folder, pattern) : [];
}
