// The npm packages that only some kinds of action and source need.
import type { Package } from "@mcpgen/core/actions/facts";
import { ACTIONS, SOURCE_TYPES } from "@mcpgen/core/actions/index";
import type { Manifest } from "@mcpgen/core/manifest/manifest";
import { allActionsOf, sourcesOf } from "@mcpgen/core/manifest/walk";
import type { Installation } from "./output.js";

export interface NativePackage extends Package {
  nativeFor: string;
  version: string;
}

const packagesOf = (kinds: readonly { packages: readonly Package[] }[]): Map<string, Package> =>
  new Map(kinds.flatMap(({ packages }) => packages.map((entry) => [entry.name, entry])));

/** By name. */
export const KINDS_PACKAGES = packagesOf([...Object.values(ACTIONS), ...Object.values(SOURCE_TYPES)]);

export function packagesUsedBy(manifest: Manifest): Map<string, Package> {
  return packagesOf([
    ...sourcesOf(manifest).map(({ type }) => type),
    ...allActionsOf(manifest).map(({ action }) => action),
  ]);
}

export function nativePackagesOf(manifest: Manifest, { dependencies }: Installation): NativePackage[] {
  return [...packagesUsedBy(manifest).values()].flatMap(({ name, nativeFor, optionalVersion }) =>
    nativeFor
      ? { name, nativeFor, optionalVersion, version: String(optionalVersion ?? dependencies[name]) }
      : [],
  );
}
