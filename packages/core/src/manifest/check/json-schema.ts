import { KEYWORDS, type KeywordKind, subschemasOf, TYPE_NAMES } from "../../json-schema/keywords.js";
import { SchemaValidator } from "../../json-schema/validator.js";
import type { Checker } from "../../spec/checker.js";
import { type Fields, isFields, messageOf, type Path } from "../../support/values.js";
import { nearest, show, suggest } from "../../support/words.js";
import { textOf } from "../../template/text.js";
import { booleanFix, typeSuffixFix } from "../issues.js";

const isNames = (value: unknown): boolean =>
  Array.isArray(value) && value.every((name) => typeof name === "string");

const KINDS: Readonly<Partial<Record<KeywordKind, [fits: (value: unknown) => boolean, wanted: string]>>> = {
  schemas: [(value) => Array.isArray(value) && value.length > 0, "a list of schemas"],
  "schema map": [isFields, "a mapping of names to schemas"],
  mapping: [isFields, "a mapping"],
  number: [Number.isFinite, "a number"],
  count: [(value) => Number.isInteger(value) && Number(value) >= 0, "a whole number"],
  text: [(value) => typeof value === "string", "text"],
  flag: [(value) => typeof value === "boolean", "true or false"],
  list: [Array.isArray, "a list"],
  names: [isNames, "a list of property names"],
};

/**
 * Reports what would make validation fail or mislead. JSON Schema allows unknown keywords, so with
 * `catchTypos` only those that look like a slip are reported.
 */
export function checkSchema(root: Fields, at: (path: Path) => Checker, catchTypos: boolean): void {
  const references: Path[] = [];
  let hasIds = false;
  const visit = (schema: unknown, path: Path): void => {
    if (typeof schema === "boolean") return;
    if (!isFields(schema)) {
      const fix =
        booleanFix(schema) ?? `Write it like { type: ${typeof schema === "string" ? schema : "string"} }.`;
      at(path).error("invalid-schema", `${show(schema)} is not a schema. ${fix}`);
      return;
    }
    for (const [keyword, value] of Object.entries(schema)) {
      const unknown = catchTypos && !KEYWORDS.has(keyword) && typoProblem(keyword, value);
      if (unknown) at([...path, keyword]).keyError("unknown-key", unknown);
      const problem = keywordProblem(keyword, value, schema, catchTypos && path.length === 2);
      if (problem) at([...path, keyword]).error("invalid-schema", problem);
    }
    if (typeof schema.$ref === "string") references.push(path);
    hasIds ||= "$id" in schema || "id" in schema || "$anchor" in schema;
    for (const [inner, subschema] of subschemasOf(schema)) visit(subschema, [...path, ...inner]);
  };
  visit(root, []);
  if (references.length === 0 && !hasIds) return;
  try {
    const validator = new SchemaValidator(root);
    for (const path of references.filter((reference) => !validator.resolves(reference))) {
      const home = catchTypos ? `"${path[1]}"` : "the root of the schema";
      at([...path, "$ref"]).error(
        "invalid-schema",
        `This $ref leads nowhere. Put "$defs" directly under ${home}, and name an entry of it, as in "#/$defs/name".`,
      );
    }
    for (const path of references.filter((reference) => validator.loops(reference))) {
      at([...path, "$ref"]).error(
        "invalid-schema",
        'This $ref leads back to itself, so checking would never end. Move it under "properties" or "items".',
      );
    }
  } catch (error) {
    at([]).error(
      "invalid-schema",
      `The schema's $id or $ref is not usable (${messageOf(error)}). Fix or remove it.`,
    );
  }
}

function typoProblem(keyword: string, value: unknown): string | undefined {
  if (keyword.startsWith("x-")) return undefined;
  if (keyword === "optional")
    return '"optional" works only on an input itself. Inside an object, list the needed names under "required".';
  if (keyword === "nullable")
    return 'JSON Schema has no "nullable". Write a list of types, such as [string, "null"].';
  const short = keyword === "min" || keyword === "max" ? `${keyword}imum` : undefined;
  const meant = short ?? nearest(keyword, [...KEYWORDS.keys(), "optional", "complete"]);
  if (value === null)
    return `Unknown key "${keyword}". If it is the rest of a text with a comma, put that text in quotes.`;
  return meant && `Unknown key "${keyword}". Did you mean "${meant}"?`;
}

function keywordProblem(
  keyword: string,
  value: unknown,
  schema: Fields,
  isField: boolean,
): string | undefined {
  if (keyword === "required" && typeof value === "boolean") {
    return isField
      ? 'An input is required by itself. Remove "required", and write "optional: true" or a "default" where it is not.'
      : '"required" is a list of names on the enclosing object. Move it there.';
  }
  const [fits, wanted] = KINDS[KEYWORDS.get(keyword) ?? "any"] ?? [];
  if (fits && !fits(value)) {
    const fix =
      (wanted === "true or false" && booleanFix(value)) ||
      (wanted === "text" ? "Put it in quotes." : "Change or remove it.");
    return `"${keyword}" must be ${wanted}, but is ${show(value)}. ${fix}`;
  }
  if (keyword === "$dynamicRef" || keyword === "$recursiveRef")
    return `Values cannot be checked against "${keyword}". Use "$ref", as in "#/$defs/name".`;
  if (keyword === "type") return typeProblem(value);
  if (keyword === "dependentRequired" && !Object.values(value as Fields).every(isNames))
    return 'Each entry of "dependentRequired" must be a list of property names. Write it like { card: [address] }.';
  if (keyword === "pattern") return patternProblem(String(value));
  if (keyword === "patternProperties")
    return Object.keys(value as Fields)
      .map(patternProblem)
      .find(Boolean);
  const forBoolean = keyword === "default" && schema.type === "boolean" && booleanFix(value);
  return forBoolean ? `"default" must be true or false. ${forBoolean}` : undefined;
}

function typeProblem(value: unknown): string | undefined {
  if (Array.isArray(value) && value.length === 0)
    return "An empty list of types allows no value. Name a type.";
  const wrong = [value].flat().filter((type) => !TYPE_NAMES.some((name) => name === type));
  if (wrong.length === 0) return undefined;
  if (wrong[0] === null) return 'The type null needs quotes in YAML. Write "null".';
  return `There is no type ${show(wrong[0])}. ${typeSuffixFix(wrong[0]) ?? suggest(textOf(wrong[0]), TYPE_NAMES)}`;
}

function patternProblem(pattern: string): string | undefined {
  try {
    new RegExp(pattern, "u");
    return undefined;
  } catch (error) {
    const reason = messageOf(error).split(": ").at(-1);
    return `The pattern is not a valid regular expression (${reason}). It is read as JavaScript with the u flag, so escape only special characters.`;
  }
}
