import type { Work } from "@mcpgen/core/flow/schema";
import type { Manifest } from "@mcpgen/core/manifest/manifest";
import type { OperationSpec, ToolSpec } from "@mcpgen/core/manifest/schema/operations";
import type { Named } from "@mcpgen/core/spec/source";
import { own, type Path } from "@mcpgen/core/support/values";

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
export function worksIn({ file, path }: Spot, work: Work): PlacedWork[] {
  const inner = (value: unknown, ...keys: Path): PlacedWork[] =>
    value && !Array.isArray(value) ? worksIn(within({ file, path }, ...keys), value) : [];
  return [
    { file, path, work },
    ...(work.steps ?? []).flatMap((step, index) => inner(step, "steps", index)),
    ...["fallback", "list"].flatMap((key) => inner(own(work, key), key)),
    ...Object.entries(own(work, "input") ?? {}).flatMap(([name, field]) =>
      inner(own(field, "complete"), "input", name, "complete"),
    ),
  ];
}

export function worksOf(manifest: Manifest): PlacedWork[] {
  const { fallback } = manifest.defaults;
  return [
    ...(fallback ? worksIn({ file: manifest.file, path: ["defaults", "fallback"] }, fallback) : []),
    ...operationsOf(manifest).flatMap((operation) => worksIn(operation, operation.spec)),
  ];
}
