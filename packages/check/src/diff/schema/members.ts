// The properties of objects and the items of arrays.
import { propertiesOf } from "@mcpgen/core/manifest";
import { type Fields, isFields, own } from "@mcpgen/core/support";
import { changesValues, type Pair, type Shift, type Walk } from "./shift.js";

export const MEMBER_KEYWORDS = [
  "properties",
  "required",
  "additionalProperties",
  "propertyNames",
  "items",
  "prefixItems",
  "additionalItems",
];

const join = (at: string, name: string): string => (at === "" ? name : `${at}.${name}`);

export const requiredOf = (schema: Fields): string[] =>
  Array.isArray(schema.required) ? schema.required : [];

function propertyShifts({ before, after, at: parent }: Pair, name: string, walk: Walk): Shift[] {
  const at = join(parent, name);
  const [old, now] = [own(propertiesOf(before), name), own(propertiesOf(after), name)];
  const [wasRequired, isRequired] = [requiredOf(before).includes(name), requiredOf(after).includes(name)];
  if (old !== undefined && now === undefined) return [{ effect: "removed", at, text: "was removed" }];
  if (old === undefined && now !== undefined) {
    // Where other names had a schema, this one had too.
    const earlier = isFields(before.additionalProperties)
      ? walk.compare(before.additionalProperties, now, at)
      : [];
    const [narrows, widens] = [isRequired && !wasRequired, before.additionalProperties === false];
    const effect = narrows ? (widens ? "both" : "narrower") : widens ? "wider" : "added";
    return [
      { effect, at, text: `is new, and ${isRequired ? "required" : "optional"}` },
      ...earlier.filter(changesValues),
    ];
  }
  const inner = walk.compare(old, now, at);
  if (wasRequired === isRequired) return inner;
  const shift: Shift = isRequired
    ? { effect: "narrower", at, text: "is now required" }
    : { effect: "wider", at, text: "is now optional" };
  // A default that came or went is the same change.
  return [shift, ...inner.filter((other) => other.effect !== "default" || other.at !== at)];
}

export function objectShifts(pair: Pair, walk: Walk): Shift[] {
  const { before, after, at } = pair;
  const names = new Set(
    [before, after].flatMap((schema) => [...Object.keys(propertiesOf(schema)), ...requiredOf(schema)]),
  );
  return [
    ...[...names].flatMap((name) => propertyShifts(pair, name, walk)),
    ...walk.compare(before.additionalProperties, after.additionalProperties, join(at, "*")),
    ...walk.compare(before.propertyNames, after.propertyNames, join(at, "(names)")),
  ];
}

export function arrayShifts({ before, after, at }: Pair, walk: Walk): Shift[] {
  // Draft 7 writes a tuple as a list under "items".
  const partsOf = ({ items, prefixItems = [], additionalItems }: Fields): [unknown[], unknown] =>
    Array.isArray(items) ? [items, additionalItems] : [prefixItems as unknown[], items];
  const [[oldFirst, oldRest], [newFirst, newRest]] = [partsOf(before), partsOf(after)];
  return [
    ...Array.from({ length: Math.max(oldFirst.length, newFirst.length) }, (_, index) =>
      walk.compare(oldFirst[index] ?? oldRest, newFirst[index] ?? newRest, `${at}[${index}]`),
    ).flat(),
    ...walk.compare(oldRest, newRest, `${at}[]`),
  ];
}
