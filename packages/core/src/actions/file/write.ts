import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { writeAtomically } from "../../support/atomic-write.js";
import { Failure } from "../../support/failure.js";
import { formatBytes } from "../../support/units.js";
import { type Access, perform } from "./access.js";

export async function write(
  access: Access,
  path: string,
  content: string | Uint8Array,
): Promise<{ path: string; bytes: number }> {
  const { root, maxBytes } = access;
  const bytes = Buffer.byteLength(content);
  if (bytes > maxBytes)
    throw new Failure(`The content is over the limit of ${formatBytes(maxBytes)}. Write less.`);
  if (root.nameOf(path) === "" || /[\\/]$/.test(path))
    throw new Failure("The path names a folder. Add a file name.");
  await perform(access, "write", path, { path, body: content }, async () => {
    const real = await root.locate(path);
    await mkdir(dirname(real), { recursive: true });
    await writeAtomically(real, content);
  });
  return { path: root.nameOf(path), bytes };
}
