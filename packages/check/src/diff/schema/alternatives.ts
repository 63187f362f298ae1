// anyOf and oneOf: each old form is compared with the new form that is most like it.
import { propertiesOf } from "@mcpgen/core/manifest";
import { type Fields, own } from "@mcpgen/core/support";
import { isSame } from "../change.js";
import { WORDING } from "./flatten.js";
import { requiredOf } from "./members.js";
import { choicesOf, sharedTypes, typeText } from "./scalars.js";
import { changesValues, type Pair, type Shift, type Walk } from "./shift.js";

type Side = "before" | "after";

export const choiceKeyOf = (schema: Fields): string | undefined =>
  ["anyOf", "oneOf"].find((key) => key in schema);

/** The forms that a value may take, each with the keywords that stand beside the choice. */
function formsOf(schema: Fields, side: Side, walk: Walk): Fields[] {
  const key = choiceKeyOf(schema);
  const rest = Object.fromEntries(
    Object.entries(schema).filter(([name]) => name !== key && name !== "default" && !WORDING.includes(name)),
  );
  const forms = key
    ? (schema[key] as unknown[]).map((form) => walk.flatten({ allOf: [rest, form] }, side))
    : [rest];
  return forms.flatMap((form) => {
    if (form === false) return [];
    return Array.isArray(form.type) ? form.type.map((type) => ({ ...form, type })) : [form];
  });
}

/** Whether no value can fit both: by type, by choices, or by the choices of a property that both require. */
function excludes(a: Fields, b: Fields, flat: (schema: unknown) => Fields): boolean {
  const differ = (x: Fields, y: Fields): boolean =>
    choicesOf(x)?.every((choice) => choicesOf(y)?.every((other) => !isSame(choice, other))) ?? false;
  const types = sharedTypes({ before: a, after: b });
  if (types.length === 0 || differ(a, b)) return true;
  const tags = types.join() === "object" ? requiredOf(a).filter((name) => requiredOf(b).includes(name)) : [];
  return tags.some((name) => differ(flat(own(propertiesOf(a), name)), flat(own(propertiesOf(b), name))));
}

/** Whether a `oneOf` may refuse a value for fitting two forms, in which case widening one form narrows the whole. */
function mayOverlap(schema: Fields, forms: Fields[], side: Side, walk: Walk): boolean {
  const flat = (inner: unknown): Fields => walk.flatten(inner, side) || {};
  return (
    choiceKeyOf(schema) === "oneOf" &&
    forms.some((a, index) => forms.slice(0, index).some((b) => !excludes(a, b, flat)))
  );
}

export function alternativeShifts({ before, after, at }: Pair, walk: Walk): Shift[] {
  const [oldForms, newForms] = [formsOf(before, "before", walk), formsOf(after, "after", walk)];
  const unpaired = [...newForms];
  const take = (form: Fields | undefined): Fields | undefined =>
    form && unpaired.splice(unpaired.indexOf(form), 1)[0];
  const twins = oldForms.map((old) => take(unpaired.find((now) => isSame(old, now))));
  const likest = (old: Fields): Fields | undefined =>
    unpaired
      .filter((now) => sharedTypes({ before: old, after: now }).length > 0)
      .map((now) => ({ now, distance: walk.trial().compare(old, now, at).filter(changesValues).length }))
      .sort((a, b) => a.distance - b.distance)[0]?.now;
  const partners = oldForms.map((old, index) => twins[index] ?? take(likest(old)));
  const shifts = oldForms.flatMap((old, index): Shift[] => {
    const now = partners[index];
    return now
      ? walk.compare(old, now, at)
      : [{ effect: "narrower", at, text: `lost one of its forms (${typeText(old)})` }];
  });
  for (const now of unpaired) shifts.push({ effect: "wider", at, text: `has a new form (${typeText(now)})` });
  if (!mayOverlap(before, oldForms, "before", walk) && !mayOverlap(after, newForms, "after", walk))
    return shifts;
  const probe = walk.probe();
  const isChanged =
    shifts.some(changesValues) ||
    choiceKeyOf(before) !== choiceKeyOf(after) ||
    (probe !== walk &&
      oldForms.some((old, index) => probe.compare(old, partners[index], at).some(changesValues)));
  if (isChanged) shifts.push({ effect: "unknown", at, text: 'changed a "oneOf" whose forms may overlap' });
  return shifts;
}
