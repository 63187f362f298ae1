import { subschemasOf } from "@mcpgen/core/languages";
import { objectSchema, type PlacedOperation, type Spot, within } from "@mcpgen/core/manifest";
import { type Fields, isFields, own, type Path } from "@mcpgen/core/support";

/** A JSON Schema, or one inside another, and where it is written. */
export interface PlacedSchema extends Spot {
  schema: Fields;
  root: Fields;
  /** The way from the root. */
  inner: Path;
}

/** Several rules walk the same schemas. */
const walked = {
  input: new WeakMap<object, PlacedSchema[]>(),
  output: new WeakMap<object, PlacedSchema[]>(),
};

/** Every schema of one side of an operation, the root first. */
export function schemasOf(operation: PlacedOperation, side: "input" | "output"): readonly PlacedSchema[] {
  const schemas = walked[side].get(operation) ?? walk(operation, side);
  walked[side].set(operation, schemas);
  return schemas;
}

function walk(operation: PlacedOperation, side: "input" | "output"): PlacedSchema[] {
  const whole = own(operation.spec, `${side}Schema`);
  const fields = own(operation.spec, side) as Parameters<typeof objectSchema>[0] | undefined;
  const root = isFields(whole) ? whole : fields && objectSchema(fields);
  if (root === undefined) return [];
  // Paths in a schema built from fields start with "properties", which the manifest does not write.
  const spotOf = (inner: Path): Spot =>
    whole ? within(operation, `${side}Schema`, ...inner) : within(operation, side, ...inner.slice(1));
  const found: PlacedSchema[] = [];
  const visit = (schema: unknown, inner: Path): void => {
    if (!isFields(schema)) return;
    found.push({ file: operation.file, path: spotOf(inner).path, schema, root, inner });
    for (const [path, sub] of subschemasOf(schema)) visit(sub, [...inner, ...path]);
  };
  visit(root, []);
  return found;
}

export const allSchemasOf = (operation: PlacedOperation): PlacedSchema[] => [
  ...schemasOf(operation, "input"),
  ...schemasOf(operation, "output"),
];

const COMBINATORS = ["oneOf", "anyOf", "allOf"];

export const combinatorOf = (schema: Fields): string | undefined =>
  COMBINATORS.find((keyword) => keyword in schema);
