// What the rules on input and output schemas share.
import { propertiesOf } from "@mcpgen/core/manifest/schemas";
import { isFields, own, type Path } from "@mcpgen/core/support/values";
import { within } from "../works.js";
import type { Side } from "./host-traits.js";
import { type HostChoice, type HostRules, hostsWhere } from "./hosts.js";
import type { Finding } from "./rule.js";
import type { PlacedSchema } from "./schemas.js";

export type Fault = [path: Path, applies: (host: HostRules) => unknown, what: string, fix: string];

export function refusalsOf(placed: PlacedSchema, faults: readonly Fault[], hosts: HostChoice): Finding[] {
  return faults.flatMap(([path, applies, what, fix]) => {
    const refusing = hostsWhere(hosts, applies);
    const message = `${what} is refused by ${refusing}. ${fix}`;
    return refusing ? { ...within(placed, ...path), onKey: true, message } : [];
  });
}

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

export function* faultsOnEitherSide({ schema, root, inner }: PlacedSchema, side: Side): Generator<Fault> {
  for (const [name, property] of inner.length === 0 ? Object.entries(propertiesOf(schema)) : []) {
    if (typeof property !== "boolean") continue;
    yield [
      ["properties", name],
      (host) => host.noBooleanProperty?.includes(side),
      `The whole tool list, for a property whose schema is ${property},`,
      `Write ${property ? "{}" : "{ not: {} }"} instead.`,
    ];
  }
  const { prefixItems, items = true } = schema;
  if (!Array.isArray(prefixItems) || prefixItems.every((member) => covers(items, member))) return;
  if (side === "input" && String(root.$schema).includes("2020-12")) return;
  yield [
    ["items"],
    (host) => host.misreadsTuples?.includes(side),
    `A valid ${side === "input" ? "argument" : "result"} whose "prefixItems" do not fit "items"`,
    'Let "items" allow the type of every member, and limit the length with "maxItems".',
  ];
}
