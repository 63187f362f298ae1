import { opendir } from "node:fs/promises";
import type { Call } from "../../call/call.js";
import { Failure } from "../../support/failure.js";
import { codeOf } from "../../support/values.js";
import { requireRoot } from "./presence.js";
import { Root } from "./root.js";
import type { FilesSource } from "./schema.js";

export async function probe(source: FilesSource, call: Call): Promise<void> {
  const root = Root.of(source, call.runtime);
  await requireRoot(root, source.name, call.runtime);
  try {
    await (await opendir(root.folder)).close();
  } catch (error) {
    if (root.writable && codeOf(error) === "ENOENT") return;
    throw new Failure(
      `The folder of the source "${source.name}" cannot be opened (${codeOf(error)}). Check its "root".`,
      "unavailable",
    );
  }
}
