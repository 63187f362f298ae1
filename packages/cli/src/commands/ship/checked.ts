import { type Manifest, ManifestError, type Reading, readManifest } from "@mcpgen/core/manifest";

/** A manifest that `serve` would accept, unset variables aside. */
export function readChecked(path: string): { manifest: Manifest; files: Reading["files"] } {
  const { manifest, files, diagnostics } = readManifest(path);
  if (manifest === undefined || diagnostics.length > 0) throw new ManifestError(diagnostics);
  return { manifest, files };
}
