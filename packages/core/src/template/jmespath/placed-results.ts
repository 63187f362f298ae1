import type { Fields } from "../../support/values.js";
import {
  gather,
  keepPlaces,
  type Placed,
  type Places,
  pickedFrom,
  placeAmong,
  placedAt,
  placedIn,
  placeIn,
  placesIn,
} from "../places.js";

/** The result of a function, with the places of the texts that it passes on. `keys` are what its &expression gave. */
export function placeResult(name: string, result: unknown, args: Placed[], keys: Placed[]): Placed {
  const values = args.map(([value]) => value);
  const [first] = values;
  const made = (value: unknown): Placed => [value, undefined];
  switch (name) {
    case "not_null":
      return args.find(([value]) => value !== null) ?? made(result);
    case "max":
    case "max_by":
    case "min":
    case "min_by":
      return [result, placeAmong(first, result)];
    case "reverse":
    case "sort":
    case "sort_by":
      return made(Array.isArray(result) ? pickedFrom(first, result) : result);
    case "map":
      return made(gather(keys));
    case "values":
      return made(gather(placedIn(first)));
    case "items":
      return made(Object.keys(first as Fields).map((key) => gather([made(key), placedAt(first, key)])));
    case "zip":
      return made(
        (result as unknown[][]).map((row) =>
          gather(row.map((item, at) => [item, placeAmong(values[at], item)])),
        ),
      );
    case "from_items": {
      const places: Places = (first as [string, unknown][]).map((pair) => [pair[0], placeIn(pair, "1")]);
      return made(keepPlaces(result as Fields, places));
    }
    case "merge":
      return made(keepPlaces(result as Fields, values.flatMap(placesIn)));
  }
  return made(result);
}
