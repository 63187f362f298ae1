import { unescape as decode } from "node:querystring";
import { subschemasOf } from "@mcpgen/core/languages";
import { type Fields, isFields, valueAt } from "@mcpgen/core/support";
import { isSame } from "../change.js";

/** Keywords that only a reader heeds. */
export const WORDING = ["title", "description", "examples", "deprecated", "readOnly", "writeOnly"];
/** Keywords that change nothing by themselves. */
export const INERT = ["$defs", "definitions", "$schema", "$id", "$anchor", "$comment"];

/** Keywords whose meaning depends on their neighbours, with those neighbours. */
const BOUND_TOGETHER: Readonly<Record<string, readonly string[]>> = {
  additionalProperties: ["properties", "patternProperties"],
  unevaluatedProperties: ["properties", "patternProperties"],
  items: ["prefixItems"],
  if: ["then", "else"],
  contains: ["minContains", "maxContains"],
};

function anchorIn(schema: unknown, name: string): unknown {
  if (!isFields(schema)) return undefined;
  if (schema.$anchor === name) return schema;
  return subschemasOf(schema)
    .map(([, inner]) => anchorIn(inner, name))
    .find(Boolean);
}

/** Follows a reference inside the root. Any other stays, and counts as a keyword that cannot be graded. */
function targetOf(reference: string, root: Fields): unknown {
  if (!reference.startsWith("#")) return undefined;
  if (!/^#(\/|$)/.test(reference)) return anchorIn(root, reference.slice(1));
  const names = reference.split("/").slice(1);
  return valueAt(
    root,
    names.map((name) => decode(name).replaceAll("~1", "/").replaceAll("~0", "~")),
  );
}

/** One schema that means both, or undefined when their keywords do not combine. */
function merge(outer: Fields, inner: Fields): Fields | undefined {
  const disturbs = (a: Fields, b: Fields): boolean =>
    Object.entries(BOUND_TOGETHER).some(
      ([key, neighbours]) => key in a && neighbours.some((other) => other in b),
    );
  if (disturbs(outer, inner) || disturbs(inner, outer)) return undefined;
  const merged = { ...inner, ...outer };
  for (const [key, value] of Object.entries(inner)) {
    const ours = outer[key];
    if (ours === undefined || [...WORDING, ...INERT, "default"].includes(key) || isSame(ours, value))
      continue;
    if (key === "required") merged.required = [...new Set([ours, value].flat())];
    else if (/^(min|exclusiveMin)/.test(key)) merged[key] = Math.max(Number(ours), Number(value));
    else if (/^(max|exclusiveMax)/.test(key)) merged[key] = Math.min(Number(ours), Number(value));
    else if (key === "properties" && isFields(ours) && isFields(value)) {
      const shared = Object.keys(ours).filter((name) => Object.hasOwn(value, name));
      merged.properties = {
        ...value,
        ...ours,
        ...Object.fromEntries(shared.map((name) => [name, { allOf: [ours[name], value[name]] }])),
      };
    } else return undefined;
  }
  return merged;
}

/** A schema with its `$ref` and `allOf` folded in, so that moving a part behind a reference is no change. */
export function flatten(schema: unknown, root: Fields, seen: Set<unknown> = new Set()): Fields | false {
  if (schema === false) return false;
  if (!isFields(schema) || seen.has(schema)) return {};
  seen.add(schema);
  const { allOf, $ref, ...own } = schema;
  const target = typeof $ref === "string" ? targetOf($ref, root) : undefined;
  let flat: Fields = $ref !== undefined && target === undefined ? { ...own, $ref } : own;
  const apart: Fields[] = [];
  for (const part of [target ?? true, ...(Array.isArray(allOf) ? allOf : [])]) {
    const inner = flatten(part, root, seen);
    if (inner === false) return false;
    const merged = merge(flat, inner);
    if (merged) flat = merged;
    else apart.push(inner);
  }
  return apart.length > 0 ? { ...flat, allOf: [flat.allOf ?? [], apart].flat() } : flat;
}
