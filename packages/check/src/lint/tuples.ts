import { isFields, own } from "@mcpgen/core/support";
import type { PlacedSchema } from "./schemas.js";

/** Whether every value of `member` plainly fits `items`. */
function covers(items: unknown, member: unknown): boolean {
  if (!isFields(items)) return items === true;
  if (JSON.stringify(items) === JSON.stringify(member)) return true;
  const { type, anyOf, description: _, ...bounds } = items;
  if (Object.keys(bounds).length > 0) return false;
  if (Array.isArray(anyOf)) return anyOf.some((form) => covers(form, member));
  const types = [type].flat();
  const isAllowed = (name: unknown): boolean =>
    types.includes(name) || (name === "integer" && types.includes("number"));
  return type === undefined || [own(member, "type")].flat().every(isAllowed);
}

/** Whether a validator of draft-07, which applies `items` to every member, would refuse valid lists. */
export function isMisreadTuple({ schema: { prefixItems, items = true }, root }: PlacedSchema): boolean {
  if (!Array.isArray(prefixItems) || String(root.$schema).includes("2020-12")) return false;
  return !prefixItems.every((member) => covers(items, member));
}
