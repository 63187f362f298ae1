import type { Kind } from "../actions/action.js";
import { ACTIONS, SOURCE_TYPES } from "../actions/index.js";
import type { Problem } from "../spec/checker.js";
import { own, type Path, valueAt } from "../support/values.js";
import type { Issue } from "./issues.js";

/** The kind of the source or action that stands at a path, if one does. */
function kindAt(path: Path, written: unknown): Kind<unknown> | undefined {
  const isSource = path[0] === "sources";
  if (isSource !== (path.length === 2)) return undefined;
  const name = isSource ? own(written, "type") : path.at(-1);
  if (typeof name !== "string") return undefined;
  return own(isSource ? SOURCE_TYPES : ACTIONS, name) as Kind<unknown> | undefined;
}

/** The one problem that explains an issue better. Its path is that of the key to drop. */
export function mixUpBehind({ kind, path }: Issue, data: unknown): Problem | undefined {
  for (let depth = 2; depth < path.length; depth++) {
    const outer = path.slice(0, depth);
    const written = valueAt(data, outer);
    const problem = kindAt(outer, written)?.mixUp?.({ kind, path: path.slice(depth) }, written);
    if (problem) return { ...problem, path: [...outer, ...problem.path] };
  }
  return undefined;
}
