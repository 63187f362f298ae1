import { type Fields, isFields, valueAt } from "@mcpgen/core/support";
import { fieldsOf } from "./loose.js";

export interface Resolve {
  /** Gives what the `$ref` of this object leads to, or throws the reason why there is nothing. */
  (holder: Fields): unknown;
  /** The other way: the schemas that extend this one, where it has or inherits a discriminator. */
  familyOf?(schema: Fields): Family | undefined;
}

export interface Family {
  /** The discriminator. */
  property: string;
  subtypes: Subtype[];
  /** The discriminator's values that select no subtype. */
  others: string[] | "any";
}

export interface Subtype {
  schema: Fields;
  /** The values that select it. None when they are not known. */
  values: string[];
}

/** The value at a URL fragment such as `/components/schemas/Pet`. */
export function pointAt(root: unknown, reference: string): unknown {
  const [, fragment = ""] = /#(.*)/s.exec(reference) ?? [];
  const [anchor, ...names] = fragment.split("/");
  const path = names.map((name) => decoded(name).replaceAll("~1", "/").replaceAll("~0", "~"));
  const target = anchor === "" ? valueAt(root, path) : anchored(root, fragment, new Set());
  if (target === undefined) throw new Error(`The $ref "${reference}" leads nowhere.`);
  return target;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function anchored(value: unknown, anchor: string, seen: Set<object>): unknown {
  if (typeof value !== "object" || value === null || seen.has(value)) return undefined;
  if (isFields(value) && value.$anchor === anchor) return value;
  seen.add(value);
  for (const member of Object.values(value)) {
    const found = anchored(member, anchor, seen);
    if (found) return found;
  }
  return undefined;
}

/** Follows a chain of references. Keys beside a `$ref` win over those of its target. */
export function follow(value: unknown, resolve: Resolve, seen: readonly unknown[] = []): Fields {
  const fields = fieldsOf(value);
  const { $ref, ...beside } = fields;
  if (typeof $ref !== "string") return fields;
  if (seen.includes(fields)) throw new Error(`The $ref "${$ref}" leads only to itself.`);
  return { ...follow(resolve(fields), resolve, [...seen, fields]), ...beside };
}
