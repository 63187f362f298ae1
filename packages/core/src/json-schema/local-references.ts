// An input is written as a schema of its own, but published inside the schema of all the inputs.
import { type Fields, isFields, type Path, valueAt } from "../support/values.js";
import { subschemasOf } from "./keywords.js";

/** The names in a JSON pointer that is written as a URI's fragment, such as `#/$defs/name`. */
export const pointerPath = (pointer: string): string[] =>
  pointer
    .split("/")
    .slice(1)
    .map((name) => decodeURIComponent(name).replaceAll("~1", "/").replaceAll("~0", "~"));

const pointerTo = (path: Path): string =>
  path.map((name) => `/${encodeURI(String(name).replaceAll("~", "~0").replaceAll("/", "~1"))}`).join("");

function mentionsReference(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return "$ref" in value || Object.values(value).some(mentionsReference);
}

function leadsSomewhere(from: unknown, reference: string): boolean {
  try {
    const target = valueAt(from, pointerPath(reference));
    return isFields(target) || typeof target === "boolean";
  } catch {
    return false;
  }
}

/** Points each `$ref` that finds nothing from the root to the nearest enclosing schema from which it does. */
export function withLocalReferences(root: Fields): Fields {
  if (!mentionsReference(root.properties)) return root;
  // Through JSON, since YAML aliases share one object between places.
  const copy: Fields = JSON.parse(JSON.stringify(root));
  const visit = (schema: unknown, path: Path, outer: readonly Path[]): void => {
    // Below an $id, references already start from there.
    if (!isFields(schema) || "$id" in schema) return;
    const { $ref } = schema;
    const enclosing = [path, ...outer];
    if (typeof $ref === "string" && $ref.startsWith("#/") && !leadsSomewhere(root, $ref)) {
      const base = enclosing.find((place) => leadsSomewhere(valueAt(root, place), $ref));
      if (base) schema.$ref = `#${pointerTo(base)}${$ref.slice(1)}`;
    }
    for (const [inner, subschema] of subschemasOf(schema)) visit(subschema, [...path, ...inner], enclosing);
  };
  visit(copy, [], []);
  return copy;
}
