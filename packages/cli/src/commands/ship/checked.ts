import { type Manifest, ManifestError, readManifest } from "@mcpgen/core/manifest";

/** A manifest that `serve` would accept, unset variables aside. */
export function readChecked(path: string): Manifest {
  const { manifest, diagnostics } = readManifest(path);
  if (manifest === undefined || diagnostics.length > 0) throw new ManifestError(diagnostics);
  return manifest;
}
