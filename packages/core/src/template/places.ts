// Text can bear no mark, so each object and list that a manifest makes remembers which of its texts may be lone XML
// elements.
import { type Fields, own } from "../support/values.js";
import { note } from "./functions/function.js";
import { isElement, READS_XML } from "./lone.js";
import type { Scope } from "./render.js";

/** What a text was read from: a child of an element, or a whole result, which `select` may have made of one. */
export type Place = "child" | "result";

export type Placed = [value: unknown, place: Place | undefined];

export type Places = [name: string, place: Place | undefined][];

/** The place of a step's `@item`, under a name that no template can spell. */
export const ITEM_PLACE = "where the item was read from";

/** An object's places go by name. A list's go by text, so that they outlast a change of order. */
const COPIES = new WeakMap<object, ReadonlyMap<unknown, Place | undefined>>();

export function keepPlaces(made: Fields, places: Places): Fields {
  if (places.some(([, place]) => place)) COPIES.set(made, new Map(places));
  return made;
}

/** The list of these values. Equal texts from different places are in doubt, as a result is. */
export function gather(items: readonly Placed[]): unknown[] {
  const list = items.map(([value]) => value);
  if (!items.some(([value, place]) => place && typeof value === "string")) return list;
  const places = new Map<string, Place | undefined>();
  for (const [value, place] of items)
    if (typeof value === "string")
      places.set(value, places.has(value) && places.get(value) !== place ? "result" : place);
  COPIES.set(list, places);
  return list;
}

/** For a list that holds only items of `source`. */
export function pickedFrom(source: unknown, picked: unknown[]): unknown[] {
  const places = COPIES.get(source as object);
  if (places) COPIES.set(picked, places);
  return picked;
}

export const placeAmong = (list: unknown, item: unknown): Place | undefined =>
  Array.isArray(list) ? COPIES.get(list)?.get(item) : undefined;

export function placeIn(holder: unknown, name: string): Place | undefined {
  if (isElement(holder)) return /^[@#]/.test(name) ? undefined : "child";
  return Array.isArray(holder)
    ? placeAmong(holder, own(holder, name))
    : COPIES.get(holder as object)?.get(name);
}

export const placesIn = (holder: unknown): Places =>
  Object.keys(holder ?? {}).map((name) => [name, placeIn(holder, name)]);

export const placedAt = (holder: unknown, name: string): Placed => [own(holder, name), placeIn(holder, name)];

/** A list's items, or an object's values. */
export const placedIn = (holder: unknown): Placed[] =>
  Array.isArray(holder)
    ? holder.map((item) => [item, placeAmong(holder, item)])
    : Object.keys(holder ?? {}).map((name) => placedAt(holder, name));

export const TAKE_TEXT_OR_LIST: readonly string[] = ["length", "contains", "reverse", "slice"];

/** The first value of such a function. `length` counts elements, and the others are more often meant for text. */
export function textOrList(
  name: string,
  text: string,
  place: Place | undefined,
  scope: Scope,
): string | [string] {
  if (place === undefined || !scope.data(READS_XML)) return text;
  if (place === "child" && name === "length") return [text];
  note(
    scope,
    `"${name}" took as text what may be a lone XML element. The manifest should name its "#text" for the text, or select it with [*] for a list.`,
  );
  return text;
}
