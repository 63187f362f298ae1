// The npm packages that only some kinds of action, source and auth scheme need.
import { ACTIONS, authPackages, type Package, SCHEMES, SOURCE_TYPES } from "@mcpgen/core/actions";
import { allActionsOf, blockActionsIn, type Manifest, operationsOf, sourcesOf } from "@mcpgen/core/manifest";
import type { Installation } from "./output.js";

export interface NativePackage extends Package {
  nativeFor: string;
  version: string;
}

const packagesOf = (kinds: readonly { packages?: readonly Package[] }[]): Map<string, Package> =>
  new Map(kinds.flatMap(({ packages = [] }) => packages.map((entry) => [entry.name, entry])));

/** By name. */
export const KINDS_PACKAGES = packagesOf([
  ...Object.values(ACTIONS),
  ...Object.values(SOURCE_TYPES),
  ...Object.values(SCHEMES),
]);

export function packagesUsedBy(manifest: Manifest): Map<string, Package> {
  return packagesOf([
    ...sourcesOf(manifest).map(({ type }) => type),
    ...manifest.sources.map((source) => ({ packages: authPackages(source) })),
    ...[...allActionsOf(manifest), ...operationsOf(manifest).flatMap(blockActionsIn)].map(
      ({ action }) => action,
    ),
  ]);
}

export function nativePackagesOf(manifest: Manifest, { dependencies }: Installation): NativePackage[] {
  return [...packagesUsedBy(manifest).values()].flatMap(({ name, nativeFor, optionalVersion }) =>
    nativeFor
      ? { name, nativeFor, optionalVersion, version: String(optionalVersion ?? dependencies[name]) }
      : [],
  );
}
