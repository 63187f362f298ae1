import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { writeAtomically } from "../../support/atomic-write.js";
import { Failure } from "../../support/failure.js";
import { formatBytes } from "../../support/units.js";
import { show } from "../../support/words.js";
import { type Access, perform } from "./access.js";
import { lockFile } from "./locks.js";

/** Node can create some of these, and then most programs can neither open nor delete them. */
const isUnfitForWindows = (name: string): boolean =>
  name !== ".." && /[<>"|?*]|[. ]$|^(con|prn|aux|nul|com[1-9]|lpt[1-9])(\.|$)/i.test(name);

export async function write(
  access: Access,
  path: string,
  content: string | Uint8Array,
): Promise<{ path: string; bytes: number }> {
  const { root, maxBytes } = access;
  const bytes = Buffer.byteLength(content);
  if (bytes > maxBytes)
    throw new Failure(`The content is over the limit of ${formatBytes(maxBytes)}. Write less.`);
  const name = await root.nameOf(path);
  if (name === "" || /[\\/]$/.test(path)) throw new Failure("The path names a folder. Add a file name.");
  await perform(access, "write", path, { path, body: content }, async () => {
    const real = await root.locate(path);
    if (process.platform === "win32" && name.split("/").some(isUnfitForWindows)) {
      throw new Failure(
        `Windows does not allow the name ${show(path)}. Leave out < > " | ? *, a final dot or space, and device names such as NUL.`,
      );
    }
    await mkdir(dirname(real), { recursive: true });
    const release = await lockFile(real, path, access.call.halt);
    await writeAtomically(real, content).finally(release);
  });
  return { path: name, bytes };
}
