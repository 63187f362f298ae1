import type { Work } from "@mcpgen/core/flow/schema";
import type { Manifest } from "@mcpgen/core/manifest/manifest";
import type { OperationSpec, ToolSpec } from "@mcpgen/core/manifest/schema/operations";
import type { Named } from "@mcpgen/core/spec/source";
import { isFields, own, type Path } from "@mcpgen/core/support/values";

/** A place in one of a manifest's files. */
export interface Spot {
  file: string;
  path: Path;
}

export interface PlacedOperation<Spec = OperationSpec> extends Spot {
  kind: "tool" | "resource" | "prompt";
  spec: Named<Spec>;
  /** Such as `tool "convert"`. */
  label: string;
}

export interface PlacedWork extends Spot {
  work: Work;
}

export const within = ({ file, path }: Spot, ...more: Path): Spot => ({ file, path: [...path, ...more] });

export const isTool = (operation: PlacedOperation): operation is PlacedOperation<ToolSpec> =>
  operation.kind === "tool";

export function operationsOf(manifest: Manifest): PlacedOperation[] {
  return (["tool", "resource", "prompt"] as const).flatMap((kind) =>
    manifest[`${kind}s`].map((spec) => ({
      kind,
      spec,
      label: `${kind} "${spec.name}"`,
      file: spec.definedIn,
      path: [`${kind}s`, spec.name],
    })),
  );
}

/** A piece of work and all the work inside it: steps, fallback, listing and completions. */
export function placedWorksIn(spot: Spot, work: Work): PlacedWork[] {
  const found = [{ file: spot.file, path: spot.path, work }];
  const add = (inner: unknown, ...keys: Path): void => {
    if (isFields(inner)) found.push(...placedWorksIn(within(spot, ...keys), inner));
  };
  for (const [index, step] of (work.steps ?? []).entries()) add(step, "steps", index);
  for (const key of ["fallback", "list"]) add(own(work, key), key);
  for (const [name, field] of Object.entries(own(work, "input") ?? {}))
    add(own(field, "complete"), "input", name, "complete");
  return found;
}

export function placedWorksOf(manifest: Manifest): PlacedWork[] {
  const { fallback } = manifest.defaults;
  return [
    ...(fallback ? placedWorksIn({ file: manifest.file, path: ["defaults", "fallback"] }, fallback) : []),
    ...operationsOf(manifest).flatMap((operation) => placedWorksIn(operation, operation.spec)),
  ];
}
