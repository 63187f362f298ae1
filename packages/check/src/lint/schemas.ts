import { subschemasOf } from "@mcpgen/core/json-schema/keywords";
import { objectSchema } from "@mcpgen/core/manifest/schemas";
import { type Fields, isFields, own, type Path } from "@mcpgen/core/support/values";
import { type PlacedOperation, type Spot, within } from "../works.js";

/** A JSON Schema, or one inside another, and where it is written. */
export interface PlacedSchema extends Spot {
  schema: Fields;
  root: Fields;
  /** The way from the root. */
  inner: Path;
}

/** Every schema of one side of an operation, the root first. */
export function schemasOf(operation: PlacedOperation, side: "input" | "output"): PlacedSchema[] {
  const whole = own(operation.spec, `${side}Schema`);
  const fields = own(operation.spec, side) as Parameters<typeof objectSchema>[0] | undefined;
  const root = isFields(whole) ? whole : fields && objectSchema(fields);
  if (root === undefined) return [];
  // Paths in a schema built from fields start with "properties", which the manifest does not write.
  const spotOf = (inner: Path): Spot =>
    whole ? within(operation, `${side}Schema`, ...inner) : within(operation, side, ...inner.slice(1));
  const visit = (schema: unknown, inner: Path): PlacedSchema[] =>
    isFields(schema)
      ? [
          { ...spotOf(inner), schema, root, inner },
          ...subschemasOf(schema).flatMap(([path, sub]) => visit(sub, [...inner, ...path])),
        ]
      : [];
  return visit(root, []);
}

export const allSchemasOf = (operation: PlacedOperation): PlacedSchema[] => [
  ...schemasOf(operation, "input"),
  ...schemasOf(operation, "output"),
];
