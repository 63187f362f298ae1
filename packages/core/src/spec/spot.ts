import type { Path } from "../support/values.js";

/** A place in one of a manifest's files. */
export interface Spot {
  file: string;
  path: Path;
}

export const within = ({ file, path }: Spot, ...more: Path): Spot => ({ file, path: [...path, ...more] });

/** Whether `spot` is `outer`, or inside it. Names are unique across files, so the paths decide. */
export const liesIn = (spot: Spot, outer: Spot): boolean =>
  outer.path.every((key, index) => spot.path[index] === key);
