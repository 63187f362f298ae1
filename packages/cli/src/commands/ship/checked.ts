import { ManifestError } from "@mcpgen/core/api/diagnostics";
import type { Manifest } from "@mcpgen/core/manifest/manifest";
import { readManifest } from "@mcpgen/core/manifest/read";

/** A manifest that `serve` would accept, unset variables aside. */
export function readChecked(path: string): Manifest {
  const { manifest, diagnostics } = readManifest(path);
  if (manifest === undefined || diagnostics.length > 0) throw new ManifestError(diagnostics);
  return manifest;
}
